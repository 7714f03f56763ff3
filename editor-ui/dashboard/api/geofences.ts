import type { Page } from '../../../runtime/model/api/page.js';
import type {
  Geofence,
  GeofenceSettings,
  ImportPreview,
  ImportQuery,
} from '../../../runtime/model/geofence.js';
import { apiUrl, request } from './client.js';

const pathOf = (id: string): string => `geofences/${encodeURIComponent(id)}`;

export const getFences = (): Promise<Page<Geofence>> => request('GET', 'geofences');
export const postFence = (body: GeofenceSettings): Promise<Geofence> =>
  request('POST', 'geofences', { body });
export const putFence = (id: string, body: GeofenceSettings): Promise<Geofence> =>
  request('PUT', pathOf(id), { body });
export const deleteFence = (id: string): Promise<void> => request('DELETE', pathOf(id));

export const postFences = (body: GeofenceSettings[]): Promise<Page<Geofence>> =>
  request('POST', 'geofences/batch', { body });
export const previewFile = (body: Blob, query: ImportQuery): Promise<ImportPreview> =>
  request('POST', 'geofences/preview', { query, body });
export const exportUrl = (format: 'geojson' | 'kml'): string => apiUrl('geofences/export', { format });
