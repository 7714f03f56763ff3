import type {
  DataKind,
  DataOverview,
  DataRange,
  PrunePreview,
  PruneResult,
} from '../../../runtime/model/api/data.js';
import { apiUrl, request } from './client.js';

export const getData = (): Promise<DataOverview> => request('GET', 'data');
export const exportUrl = (kind: DataKind, format: string, range: DataRange): string =>
  apiUrl(`data/${kind}/export.${format}`, range);
export const getPrunePreview = (kind: DataKind, before: number): Promise<PrunePreview> =>
  request('GET', `data/${kind}/prune`, { query: { before } });
export const postPrune = (kind: DataKind, before: number): Promise<PruneResult> =>
  request('POST', `data/${kind}/prune`, { body: { before } });
