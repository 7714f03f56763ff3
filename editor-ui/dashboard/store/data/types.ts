import type { DataOverview } from '../../../../runtime/model/api/data.js';
import type { Loading } from '../loading.js';

export interface DataState extends Loading {
  /** Null until the first answer. */
  overview: DataOverview | null;
}
