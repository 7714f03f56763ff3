import { svg } from 'lit';
import { lookOf, rankOf } from '../../../../components/alarm-style.js';
import { AlarmLayer, type AlarmPin } from '../../../../components/map/layers/alarm-layer.js';
import { alarmHref, levelLabel, titleOf } from '../../../alarms/summary.js';
import { navigate } from '../../../router.js';
import { type AlarmsState, standingAlarms, useAlarms } from '../../../store/alarms/index.js';
import type { Scene } from '../scene.js';
import type { Overlay } from './overlay.js';

/** Pins are never clustered, so in a storm only the worst get one. */
const MAX_PINS = 300;

/** One for each device, for its worst active alarm. The past has none. */
function pinsOf(state: AlarmsState, { live, nodes }: Scene): AlarmPin[] {
  const pins = new Map<string, AlarmPin>();
  // The level comes first here: acknowledging a fire must not hide it behind a low battery.
  const alarms = live ? standingAlarms(state).sort((a, b) => rankOf(b.level) - rankOf(a.level)) : [];
  for (const alarm of alarms) {
    const node = alarm.active && alarm.entity && nodes.get(alarm.entity);
    if (!node || pins.has(node.id)) continue;
    const { colour, icon, blink } = lookOf(alarm);
    pins.set(node.id, {
      id: alarm.id,
      lat: node.lat,
      lon: node.lon,
      label: `${levelLabel(alarm.level)}: ${titleOf(alarm)}`,
      rank: rankOf(alarm.level),
      colour,
      icon,
      blink: blink && !alarm.acknowledged,
    });
  }
  return [...pins.values()].slice(0, MAX_PINS);
}

export const alarmsOverlay: Overlay = {
  id: 'alarms',
  label: 'alarms.title',
  group: 'site',
  onByDefault: true,
  symbol: svg`<path d="M12 16L7.8 10.2a5.5 5.5 0 1 1 8.4 0z" fill="var(--color-danger)" />`,
  create(host) {
    const alarms = useAlarms(host);
    const layer = new AlarmLayer((id) => navigate(alarmHref(id)));
    return { layer, update: (scene) => layer.show(pinsOf(alarms.state, scene)) };
  },
};
