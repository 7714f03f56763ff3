import { DAY, HOUR } from '../../../model/time.js';
import type { HourRange } from '../world.js';

export const TREND_MS = 4 * DAY;
/** Of the mean daily loss. */
const LEAST_SHARE = 2 / 3;

/** The hours of the last four days, with one more range folded in. */
export function withRange(hours: HourRange[], { time, min, max }: HourRange): HourRange[] {
  const hour = time - (time % HOUR);
  const same = hours.find((range) => range.time === hour);
  const others = hours.filter((range) => range !== same && Math.abs(hour - range.time) < TREND_MS);
  return [
    ...others,
    { time: hour, min: Math.min(min, same?.min ?? min), max: Math.max(max, same?.max ?? max) },
  ];
}

/**
 * Compares the peaks of the last three or four days, in which a solar node's daily cycle cancels out.
 * `steady` is false unless each of them had its share in the loss, so one cloudy day is no trend.
 */
export function trendOf(hours: HourRange[], now: number): { daysLeft: number; steady: boolean } {
  const days = [0, 1, 2, 3].map((age) => hours.filter(({ time }) => Math.floor((now - time) / DAY) === age));
  const peaks = days.map((day) => Math.max(...day.map(({ max }) => max)));
  // A day that is only partly known may have missed its peak.
  if (days[3]!.length < days[2]!.length - 1 || days[3]!.length === 0) peaks.pop();
  const lossPerDay = (peaks.at(-1)! - peaks[0]!) / (peaks.length - 1);
  const lowest = Math.min(...days[0]!.map(({ min }) => min));
  return {
    daysLeft: lossPerDay > 0 ? lowest / lossPerDay : Infinity,
    steady: peaks.every((peak, age) => (peaks[age + 1] ?? Infinity) - peak >= lossPerDay * LEAST_SHARE),
  };
}
