import type { PublicInfo, PublicMessage } from '../../../runtime/model/api/public-view.js';
import { apiUrl, request } from './client.js';
import { type LiveListener, openLiveSocket } from './live.js';

export const getPublicInfo = (): Promise<PublicInfo> => request('GET', 'public/info');
export const postPass = (token: string): Promise<void> => request('POST', 'public/pass', { body: { token } });
export const publicTilesUrl = (): string => apiUrl('public/tiles.pmtiles');
export const openPublicSocket = (listener: LiveListener<PublicMessage>): (() => void) =>
  openLiveSocket('public/live', listener);
