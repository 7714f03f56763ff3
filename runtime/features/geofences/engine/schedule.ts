import type { WeeklySchedule } from '../../../model/geofence.js';
import { TimeZone } from '../../../model/time-zone.js';

const DAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];
const DAY_MINUTES = 24 * 60;
const WEEK_MINUTES = 7 * DAY_MINUTES;

const minutesOf = (clock: string): number => Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3));

/** Says whether a window is open. It reads the zone's wall clock, so a repeated hour counts both times. */
export function scheduleOf({ timeZone, windows }: WeeklySchedule): (time: number) => boolean {
  let zone: TimeZone | undefined;
  const spans = windows.flatMap(({ days, from, to }) => {
    const length = minutesOf(to) - minutesOf(from);
    return days.map((day) => ({
      start: DAYS.indexOf(day) * DAY_MINUTES + minutesOf(from),
      length: length > 0 ? length : length + DAY_MINUTES,
    }));
  });
  return (time) => {
    // Made on first use, since a zone is slow to build and most of a large set of fences is never visited.
    const clock = (zone ??= new TimeZone(timeZone)).wallClock(time);
    const minute = clock.getUTCDay() * DAY_MINUTES + clock.getUTCHours() * 60 + clock.getUTCMinutes();
    return spans.some(({ start, length }) => (minute - start + WEEK_MINUTES) % WEEK_MINUTES < length);
  };
}
