import type { Target } from '../../../../runtime/model/target.js';
import type { Loading } from '../loading.js';

export type { Hindrance, Search, SearchRequest, Target } from '../../../../runtime/model/target.js';

export interface TargetsState extends Loading {
  targets: Target[] | null;
}
