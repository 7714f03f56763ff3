import { DAY, MINUTE, SECOND } from '../../model/time.js';
import { backoffMs } from '../../support/backoff.js';

/** With its jitter, this is at most a minute. */
const EARLY_PAUSE_MS = 50 * SECOND;
const LONGEST_PAUSE_MS = 30 * MINUTE;
/** The early pause is this share of an hour. */
const SHARE_OF_OUTAGE = 1 / 72;

/** Doubles from a second, up to a ceiling that rises with the outage: a short one is never followed by a long wait. */
export function retryPauseMs(failures: number, outageMs: number, retryAfterMs = 0): number {
  const maxMs = Math.min(LONGEST_PAUSE_MS, Math.max(EARLY_PAUSE_MS, outageMs * SHARE_OF_OUTAGE));
  return Math.max(backoffMs(failures, { firstMs: SECOND, maxMs }), Math.min(retryAfterMs, DAY));
}
