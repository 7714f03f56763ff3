import type { TrendStep } from '../../../model/api/presence.js';
import { InputError } from '../../../model/errors.js';
import type { TimeZone } from '../../../model/time-zone.js';
import { DAY, HOUR, MINUTE } from '../../../model/time.js';

/** Includes `from`, and not `to`. */
export interface Span {
  from: number;
  to: number;
}

export const STEP_MS: Record<TrendStep, number> = {
  '10min': 10 * MINUTE,
  hour: HOUR,
  '3h': 3 * HOUR,
  day: DAY,
};

/** Short of the last time that a `Date` holds, so that its bucket has an end. */
export const END_OF_CALENDAR = Date.UTC(10_000, 0);

const MAX_BUCKETS = 2000;
/** Every bucket, in every time zone, begins on a multiple of this. */
const GRAIN_MS = 5 * MINUTE;

const remainder = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor;

/** The bucket that holds `time`. When the clocks change, a day is shorter or longer, and a repeated hour is two buckets. */
export function bucketAt(time: number, stepMs: number, zone: TimeZone): Span {
  const wall = (at: number): number => zone.wallClock(at).getTime();
  const from = time - remainder(wall(time), stepMs);
  const to = from + stepMs;
  if (wall(to) - wall(from - 1) === stepMs + 1) return { from, to };

  const begins = (at: number): boolean =>
    Math.floor(wall(at) / stepMs) !== Math.floor(wall(at - 1) / stepMs) ||
    (stepMs <= HOUR && wall(at) % stepMs === 0);
  const grain = time - remainder(time, GRAIN_MS);
  const bucket = { from: grain, to: grain + GRAIN_MS };
  while (!begins(bucket.from)) bucket.from -= GRAIN_MS;
  while (!begins(bucket.to)) bucket.to += GRAIN_MS;
  return bucket;
}

/** Every bucket that overlaps `span`, whole. */
export function bucketsOf({ from, to }: Span, stepMs: number, zone: TimeZone): Span[] {
  if (to - from > MAX_BUCKETS * stepMs)
    throw new InputError('invalid', `A trend has at most ${MAX_BUCKETS} buckets; choose a longer step`);
  if (to > END_OF_CALENDAR) throw new InputError('invalid', 'A trend must end before the year 10000');
  const buckets: Span[] = [];
  for (let time = from; time < to; time = buckets.at(-1)!.to) buckets.push(bucketAt(time, stepMs, zone));
  return buckets;
}
