import type { Advice } from '../../../../../runtime/model/api/advice.js';

/** From small errors to large. Blue and orange stay apart in every common kind of colour blindness. */
export const SCALE_TOKENS = ['--color-series-1', '--color-border-strong', '--color-series-2'];
export const SHADING_OPACITY = 0.6;

/** A narrower scale would paint differences that do not matter. */
const MIN_RATIO = 1.5;

/** The error at `share` of the way along the scale, which is logarithmic. */
export function errorAt({ best, worst }: Advice['rangeM'], share: number): number {
  return worst / Math.max(MIN_RATIO, worst / best) ** (1 - share);
}

export function shareOf(range: Advice['rangeM'], errorM: number): number {
  const least = errorAt(range, 0);
  return Math.max(0, Math.min(1, Math.log(errorM / least) / Math.log(range.worst / least)));
}
