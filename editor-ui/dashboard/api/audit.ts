import type {
  AuditChoices,
  AuditEntry,
  AuditFilter,
  AuditQuery,
  AuditVerdict,
} from '../../../runtime/model/api/audit.js';
import type { Page } from '../../../runtime/model/api/page.js';
import { apiUrl, request } from './client.js';

export const getAudit = (query: AuditQuery): Promise<Page<AuditEntry>> => request('GET', 'audit', { query });
export const getAuditChoices = (): Promise<AuditChoices> => request('GET', 'audit/choices');
export const getAuditVerdict = (): Promise<AuditVerdict> => request('GET', 'audit/verify');
export const auditExportUrl = (format: 'csv' | 'jsonl', filter: AuditFilter): string =>
  apiUrl(`audit/export.${format}`, filter);
