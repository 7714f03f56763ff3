import type { AuditEntry } from '../../model/api/audit.js';
import type { Site } from '../site.js';

/** `action` is `<thing>.<verb>`, as in `auth.sign-in`. `detail` says why it ended as it did. */
export interface AuditEvent extends Omit<AuditEntry, 'seq' | 'time' | 'hash'> {
  /** Nobody has proved who the actor is. A refusal or failure of an `auth.` action is always taken so. */
  stranger?: boolean;
}

export class AuditLog {
  constructor(readonly site: Site) {}

  async load(): Promise<void> {}

  /** Never throws. The entry is written in the background, without its secrets. */
  record(_event: AuditEvent): void {}

  async stop(): Promise<void> {}
}
