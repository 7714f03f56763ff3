import type { Span } from '../../../components/chart/samples.js';
import { DAY, HOUR, MINUTE } from '../../../i18n/index.js';
import type { PlotRange } from './types.js';

export const LIVE_RANGES_MS = [
  5 * MINUTE,
  15 * MINUTE,
  HOUR,
  6 * HOUR,
  DAY,
  7 * DAY,
  30 * DAY,
  90 * DAY,
  365 * DAY,
];

export function spanOf(range: PlotRange, now: number): Span {
  return 'lastMs' in range ? { from: Math.max(0, now - range.lastMs), to: now } : range;
}
