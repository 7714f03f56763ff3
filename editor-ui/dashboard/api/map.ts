import type { MapHistory } from '../../../runtime/model/api/history.js';
import { apiUrl, request } from './client.js';

export const getMapHistory = (from: number, to: number): Promise<MapHistory> =>
  request('GET', 'map/history', { query: { from, to } });
export const offlineTilesUrl = (): string => apiUrl('map/tiles.pmtiles');
