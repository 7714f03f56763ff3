import type { TrackingStatus } from '../../../../runtime/model/tracking.js';
import type { Loading } from '../loading.js';

export type { TrackingRun, TrackingSite, TrackingStatus } from '../../../../runtime/model/tracking.js';

export interface TrackingState extends Loading {
  status: TrackingStatus | null;
}
