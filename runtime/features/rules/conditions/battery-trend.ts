import { DAY, HOUR } from '../../../model/time.js';
import type { HourRange } from '../world.js';

export const TREND_MS = 3 * DAY;

/** The hours of the last three days, with one more range folded in. */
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
 * Compares the peaks of the last three days, in which a solar node's daily cycle cancels out.
 * `steady` is false unless both days lost charge, as after one cloudy day.
 */
export function trendOf(hours: HourRange[], now: number): { daysLeft: number; steady: boolean } {
  const days = [0, 1, 2].map((age) => hours.filter(({ time }) => Math.floor((now - time) / DAY) === age));
  const [today = 0, yesterday = 0, before = 0] = days.map((day) => Math.max(...day.map(({ max }) => max)));
  const lossPerDay = (before - today) / 2;
  const lowest = Math.min(...days[0]!.map(({ min }) => min));
  return {
    daysLeft: lossPerDay > 0 ? lowest / lossPerDay : Infinity,
    steady: today < yesterday && yesterday < before,
  };
}
