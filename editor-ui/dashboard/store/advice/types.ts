import type { Advice } from '../../../../runtime/model/api/advice.js';
import type { Loading } from '../loading.js';

export interface AdviceState extends Loading {
  /** For the site that was last asked about. */
  advice: Advice | null;
}
