import type { ConfigRecord } from '../../../../runtime/model/api/commissioning.js';
import type { Loading } from '../loading.js';

export interface NodeConfigs {
  /** Null until the first answer. */
  entity: string | null;
  /** Newest first. */
  records: ConfigRecord[];
}

export interface CommissioningState extends Loading, NodeConfigs {}
