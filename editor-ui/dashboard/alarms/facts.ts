import type { Alarm } from '../../../runtime/model/alarm.js';
import type { Json } from '../../../runtime/model/observation.js';
import {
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

/** These serve a link or another line, and say nothing by themselves. */
const UNLISTED = new Set(['fenceId', 'unit']);

function describe(key: string, value: Json, unit?: string): string {
  if (key === 'metric' && typeof value === 'string') return metricLabel(value);
  if (key === 'rssi') return formatValue(value, 'dBm');
  return formatValue(value, key === 'value' || key === 'limit' ? unit : undefined);
}

/** What there is to know of an alarm, in words. A flow may put anything in `data`. */
export function factsOf(alarm: Alarm): Fact[] {
  const { rule, raisedAt, clearedAt, data = {} } = alarm;
  const unit = typeof data.unit === 'string' ? data.unit : undefined;
  const facts: Fact[] = [
    [t('alarms.device'), deviceOf(alarm) ?? ''],
    [t('alarms.rule'), rule?.name ?? ''],
    [t('alarms.change.raised'), formatDateTime(raisedAt)],
    [t('alarms.lasted'), clearedAt === undefined ? '' : formatDuration(Math.max(0, clearedAt - raisedAt))],
    ...Object.entries(data)
      .filter(([key]) => !UNLISTED.has(key))
      .map(([key, value]): Fact => [
        lookUp('alarms', `data.${key}`) ?? humanize(key),
        describe(key, value, unit),
      ]),
  ];
  return facts.filter(([, value]) => value !== '');
}
