import type {
  DataKind,
  DataOverview,
  ExportKind,
  ExportQuery,
  PrunePreview,
  PruneResult,
} from '../../../runtime/model/api/data.js';
import { apiUrl, request } from './client.js';

export const getData = (): Promise<DataOverview> => request('GET', 'data');
export const exportUrl = (kind: ExportKind, format: string, query: ExportQuery): string =>
  apiUrl(`data/${kind}/export.${format}`, query);
export const getPrunePreview = (kind: DataKind, before: number): Promise<PrunePreview> =>
  request('GET', `data/${kind}/prune`, { query: { before } });
export const postPrune = (kind: DataKind, before: number): Promise<PruneResult> =>
  request('POST', `data/${kind}/prune`, { body: { before } });
