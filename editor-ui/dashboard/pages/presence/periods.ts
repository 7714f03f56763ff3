/** Spans of the viewer's calendar, whose days may have 23 or 25 hours. */
import type { TrendStep } from '../../../../runtime/model/api/presence.js';
import type { Span } from '../../../components/chart/samples.js';
import { DAY, HOUR, MINUTE } from '../../../i18n/index.js';

function midnight(time: number, daysOn = 0): number {
  const date = new Date(time);
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + daysOn).getTime();
}

/** Not `setMinutes`, which cannot tell the two runs of a repeated hour apart. */
function hourStart(time: number): number {
  return time - ((time - new Date(time).getTimezoneOffset() * MINUTE) % HOUR);
}

const last =
  (ms: number) =>
  (now: number): Span => ({ from: now - ms, to: now });
const days =
  (count: number) =>
  (now: number): Span => ({ from: midnight(now, 1 - count), to: midnight(now, 1) });

export const RANGES = {
  '1min': last(MINUTE),
  '5min': last(5 * MINUTE),
  '30min': last(30 * MINUTE),
  '1h': last(HOUR),
  '12h': last(12 * HOUR),
  today: days(1),
  yesterday: (now: number): Span => days(1)(midnight(now, -1)),
  week: days(7),
  month: days(30),
  quarter: days(90),
  year: days(365),
};
export type RangeName = keyof typeof RANGES;
export type Range = RangeName | Span;
export const RANGE_NAMES = Object.keys(RANGES) as RangeName[];

/** From the address: a name, or `<from>-<to>`. */
export function parseRange(text: string): Range {
  const [from = 0, to = 0] = /^\d{1,14}-\d{1,14}$/.test(text) ? text.split('-').map(Number) : [];
  return from < to ? { from, to } : (RANGE_NAMES.find((name) => name === text) ?? 'today');
}

export const rangeText = (range: Range): string =>
  typeof range === 'string' ? range : `${range.from}-${range.to}`;

export const spanOf = (range: Range, now: number): Span =>
  typeof range === 'string' ? RANGES[range](Math.ceil(now)) : range;

export const HISTOGRAMS = {
  hour: { step: '10min', span: (now) => ({ from: hourStart(now), to: hourStart(now) + HOUR }) },
  today: { step: '3h', span: RANGES.today },
  week: { step: 'day', span: RANGES.week },
} satisfies Record<string, { step: TrendStep; span: (now: number) => Span }>;

/** Whole hours or days that end with the range: enough to show a course, and no more than a chart can hold. */
export function trendSpan({ from, to }: Span, step: 'hour' | 'day', now: number): Span {
  const end = Math.min(to - 1, Math.max(from, Math.floor(now)));
  const [fewest, most] = step === 'hour' ? [DAY, 7 * DAY] : [13 * DAY, 365 * DAY];
  const start = Math.max(DAY, end - most, Math.min(from, end - fewest + 1));
  return step === 'hour'
    ? { from: hourStart(start), to: hourStart(end) + HOUR }
    : { from: midnight(start), to: midnight(end, 1) };
}
