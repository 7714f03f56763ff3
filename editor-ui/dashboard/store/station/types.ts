import type { WaitingDevice } from '../../../../runtime/model/api/station.js';
import type { Loading } from '../loading.js';

export interface StationState extends Loading {
  waiting: WaitingDevice[];
  /** The server's, as the socket last told it. */
  revision: number | null;
}
