import type { CrossCheck } from '../../../../../runtime/model/api/survey.js';

/** A smaller change is within what chance gives. */
const NOTABLE_CHANGE = 0.05;

export function verdictOf({ before, after }: CrossCheck): 'better' | 'same' | 'mixed' | 'worse' {
  const [median, p90] = [after.medianM / before.medianM - 1, after.p90M / before.p90M - 1];
  if (median < -NOTABLE_CHANGE) return p90 > NOTABLE_CHANGE ? 'mixed' : 'better';
  return Math.max(median, p90) > NOTABLE_CHANGE ? 'worse' : 'same';
}
