import type { DryRun, Rule } from '../../../../runtime/model/rule.js';
import type { Loading } from '../loading.js';

export interface RulesState extends Loading {
  /** Null until they have come. */
  items: Rule[] | null;
  /** From the live socket. When it changes, `items` is out of date. */
  revision: number | null;
}

export interface DryRunState extends Loading {
  result: DryRun | null;
}
