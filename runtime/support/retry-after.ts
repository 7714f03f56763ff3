import type { IncomingHttpHeaders } from 'node:http';
import { SECOND } from '../model/time.js';

/** In milliseconds, by the sender's clock where it gives one. Negative if that has passed, and NaN if unreadable. */
export function readRetryAfter({ 'retry-after': after = '', date = '' }: IncomingHttpHeaders): number {
  return /^\d+$/.test(after) ? Number(after) * SECOND : Date.parse(after) - (Date.parse(date) || Date.now());
}
