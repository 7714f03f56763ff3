import type { Alarm } from '../../../runtime/model/alarm.js';
import type { Json } from '../../../runtime/model/observation.js';
import {
  formatCoordinates,
  formatDateTime,
  formatDuration,
  formatValue,
  humanize,
  lookUp,
  metricLabel,
  t,
} from '../../i18n/index.js';
import { deviceOf } from './summary.js';

type Fact = [name: string, value: string];
type NameOf = (entity: string) => string;

/** These serve the gateway, a link or another line, and say nothing by themselves. */
const UNLISTED = new Set(['condition', 'eventId', 'fenceId', 'lat', 'lon', 'side', 'unit']);
const IN_THE_UNIT = new Set(['value', 'limit', 'change']);
const TIMES = new Set(['lastSeen', 'lastFrameAt']);

function describe(key: string, data: Record<string, Json>, nameOf: NameOf): string {
  const { [key]: value, unit } = data;
  if (typeof value === 'string') {
    if (key === 'metric') return metricLabel(value);
    if (key === 'receiver') return nameOf(value);
    if (key === 'event') return lookUp('alarms', `event.${value}`) ?? value;
  }
  if (TIMES.has(key) && typeof value === 'number' && new Date(value).getTime() > 0)
    return formatDateTime(value);
  if (key === 'rssi') return formatValue(value, 'dBm');
  return formatValue(value, IN_THE_UNIT.has(key) && typeof unit === 'string' ? unit : undefined);
}

/** What there is to know of an alarm, in words. A flow may put anything in `data`. */
export function factsOf(alarm: Alarm, nameOf: NameOf): Fact[] {
  const { raisedAt, clearedAt, data = {} } = alarm;
  const { lat, lon } = data;
  const facts: Fact[] = [
    [t('alarms.device'), deviceOf(alarm) ?? ''],
    [t('alarms.change.raised'), formatDateTime(raisedAt)],
    [t('alarms.lasted'), clearedAt === undefined ? '' : formatDuration(clearedAt - raisedAt)],
    ...Object.keys(data)
      .filter((key) => !UNLISTED.has(key))
      .map((key): Fact => [lookUp('alarms', `data.${key}`) ?? humanize(key), describe(key, data, nameOf)]),
    [
      t('alarms.position'),
      typeof lat === 'number' && typeof lon === 'number' ? formatCoordinates({ lat, lon }) : '',
    ],
  ];
  return facts.filter(([, value]) => value !== '');
}
