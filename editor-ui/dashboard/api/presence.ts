import type { BluetoothStatus } from '../../../runtime/model/api/bluetooth.js';
import type { Page } from '../../../runtime/model/api/page.js';
import type {
  CountQuery,
  DetectionExportQuery,
  HeadCountResult,
  NewScannerKey,
  PresenceCount,
  Scanner,
  ScannerKey,
  SignalSpread,
  Tag,
  TagSettings,
  TrendQuery,
  ZoneCalibration,
} from '../../../runtime/model/api/presence.js';
import type { PresenceSettings } from '../../../runtime/model/presence.js';
import { apiUrl, request } from './client.js';

export const getSettings = (): Promise<PresenceSettings> => request('GET', 'presence/settings');
export const patchSettings = (body: Partial<PresenceSettings>): Promise<PresenceSettings> =>
  request('PATCH', 'presence/settings', { body });
export const postHeadCount = (body: { people: number; scanner?: string }): Promise<HeadCountResult> =>
  request('POST', 'presence/head-count', { body });
export const deleteHeadCounts = (): Promise<void> => request('DELETE', 'presence/head-count');

export const getScanners = (): Promise<Page<Scanner>> => request('GET', 'presence/scanners');
export const getNow = (scanner?: string): Promise<PresenceCount> =>
  request('GET', 'presence/now', { query: { scanner } });
export const getCount = (query: CountQuery): Promise<PresenceCount> =>
  request('GET', 'presence/count', { query });
export const getTrend = (query: TrendQuery): Promise<Page<PresenceCount>> =>
  request('GET', 'presence/trend', { query });
export const getSignals = (query: CountQuery): Promise<SignalSpread> =>
  request('GET', 'presence/signals', { query });
export const csvUrl = (query: DetectionExportQuery): string => apiUrl('presence/csv', query);

export const getBluetooth = (): Promise<BluetoothStatus> => request('GET', 'bluetooth');
export const getCalibration = (): Promise<ZoneCalibration> => request('GET', 'presence/calibration');
export const postCalibration = (scanner?: string): Promise<ZoneCalibration> =>
  request('POST', 'presence/calibration', { body: { scanner } });
export const deleteCalibration = (): Promise<void> => request('DELETE', 'presence/calibration');

export const getTags = (): Promise<Page<Tag>> => request('GET', 'presence/tags');
export const postTag = (body: TagSettings): Promise<Tag> => request('POST', 'presence/tags', { body });
export const deleteTag = (id: string): Promise<void> =>
  request('DELETE', `presence/tags/${encodeURIComponent(id)}`);

export const getKeys = (): Promise<Page<ScannerKey>> => request('GET', 'presence/keys');
export const postKey = (name: string): Promise<NewScannerKey> =>
  request('POST', 'presence/keys', { body: { name } });
export const deleteKey = (name: string): Promise<void> =>
  request('DELETE', `presence/keys/${encodeURIComponent(name)}`);
