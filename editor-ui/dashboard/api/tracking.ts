import type { TrackingRequest, TrackingRun, TrackingStatus } from '../../../runtime/model/tracking.js';
import { request } from './client.js';

export const getTracking = (): Promise<TrackingStatus> => request('GET', 'tracking');
export const postRun = (body: TrackingRequest): Promise<TrackingRun> =>
  request('POST', 'tracking/runs', { body });
export const deleteRun = (id: string): Promise<void> =>
  request('DELETE', `tracking/runs/${encodeURIComponent(id)}`);
export const deleteLearnt = (): Promise<void> => request('DELETE', 'tracking/learnt');
