import { loadPreference, savePreference } from '../../../preferences.js';
import { OVERLAYS } from './overlays/index.js';

/** Which layers this browser shows: one entry per overlay, and `labels` and `online`. */
export type Switches = Readonly<Record<string, boolean>>;

export function loadSwitches(): Switches {
  const all = [...OVERLAYS, { id: 'labels', onByDefault: true }, { id: 'online', onByDefault: false }];
  return Object.fromEntries(
    all.map(({ id, onByDefault }) => {
      const saved = loadPreference(`map.${id}`, ['on', 'off']);
      return [id, saved ? saved === 'on' : onByDefault];
    }),
  );
}

export function flipSwitch(switches: Switches, id: string): Switches {
  savePreference(`map.${id}`, switches[id] ? 'off' : 'on');
  return { ...switches, [id]: !switches[id] };
}

/** A link never turns the online map on, since that would make the receiver's browser contact a third party. */
const isShared = (id: string): boolean => id !== 'online';

export function sharedLayers(switches: Switches): string[] {
  return Object.keys(switches).filter((id) => switches[id] && isShared(id));
}

/** The layers of a link, for this visit only. */
export function withSharedLayers(switches: Switches, layers: readonly string[]): Switches {
  return Object.fromEntries(
    Object.entries(switches).map(([id, on]) => [id, isShared(id) ? layers.includes(id) : on]),
  );
}
