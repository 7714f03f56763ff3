import type { TimeZone } from '../../model/time-zone.js';
import { DAY, MINUTE } from '../../model/time.js';

const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?(?:(Z)|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?$/i;

/** How far a scanner's clock may be ahead, when the hour that comes twice must be told apart. */
const CLOCK_SLACK_MS = 5 * MINUTE;

export interface ClockReading {
  /** The clock's face, as if it showed UTC. */
  wallMs: number;
  offsetMs?: number;
}

/** Undefined unless it is ISO 8601, and a day and a time that exist. */
export function readClock(text: string): ClockReading | undefined {
  const [, day, clock, seconds = '00', fraction = '', utc, sign, hours, minutes = '0'] =
    ISO_TIME.exec(text) ?? [];
  const face = `${day}T${clock}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}Z`;
  const wallMs = Date.parse(face);
  // `Date` takes 30 February for a day in March.
  if (Number.isNaN(wallMs) || new Date(wallMs).toISOString() !== face) return undefined;
  if (!sign) return utc ? { wallMs, offsetMs: 0 } : { wallMs };
  return { wallMs, offsetMs: Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * MINUTE };
}

/**
 * Of the hour that comes twice, it takes the later one that has happened by `arrival`. A time in the hour that is
 * skipped comes from a clock that has not been put forward yet.
 */
export function localInstant(wallMs: number, zone: TimeZone, arrival: number): number {
  const offsetAt = (time: number): number => zone.wallClock(time).getTime() - time;
  const [byOldOffset, byNewOffset] = [wallMs - offsetAt(wallMs - DAY), wallMs - offsetAt(wallMs + DAY)];
  if (byOldOffset === byNewOffset) return byOldOffset;
  const fits = (time: number): boolean => time + offsetAt(time) === wallMs;
  if (!fits(byNewOffset)) return byOldOffset;
  return fits(byOldOffset) && byNewOffset > arrival + CLOCK_SLACK_MS ? byOldOffset : byNewOffset;
}
