import { DAY } from '../../model/time.js';

export interface ClockRecord {
  /** The wall clock when last looked at. */
  wallTime: number;
  /** The sum of the wall clock's jumps. */
  skewMs: number;
  /** Running time since the last jump. */
  steadyMs: number;
}

/** A clock that was set and a gateway that was off look alike. Up to this much is taken as time that really passed. */
const LARGEST_PLAUSIBLE_GAP_MS = 7 * DAY;

/** `ranMs` is the monotonic time since `record` was made, or 0 after a restart. */
export function observeClock(record: ClockRecord | undefined, wallTime: number, ranMs: number): ClockRecord {
  if (!record) return { wallTime, skewMs: 0, steadyMs: 0 };
  const jumpMs = wallTime - record.wallTime - ranMs;
  return Math.abs(jumpMs) > LARGEST_PLAUSIBLE_GAP_MS
    ? { wallTime, skewMs: record.skewMs + jumpMs, steadyMs: 0 }
    : { wallTime, skewMs: record.skewMs, steadyMs: record.steadyMs + ranMs };
}

/**
 * The time before which rows are older than `maxAgeMs`. A jump forward makes nothing older: it is discounted until
 * the gateway has run for so long that the rows from before it have expired anyway.
 */
export function expiryTime({ wallTime, skewMs, steadyMs }: ClockRecord, maxAgeMs: number): number {
  return Math.floor(wallTime - maxAgeMs - (steadyMs < maxAgeMs ? Math.max(0, skewMs) : 0));
}
