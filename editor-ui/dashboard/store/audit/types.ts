import type { AuditChoices, AuditEntry, AuditVerdict } from '../../../../runtime/model/api/audit.js';
import type { Loading } from '../loading.js';

export type {
  AuditEntry,
  AuditFault,
  AuditFilter,
  AuditOutcome,
  AuditVerdict,
} from '../../../../runtime/model/api/audit.js';

export interface AuditState extends Loading {
  /** One page, newest first. Null until the first has come. */
  items: AuditEntry[] | null;
  next: string | null;
  choices: AuditChoices;
  verdict: AuditVerdict | null;
}
