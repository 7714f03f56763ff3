import { EventEmitter } from 'node:events';
import type { AuditLog } from './audit-log.js';

/** Node-RED gives each of its log's entries to every handler, whatever its own settings say of auditing. */
export interface NodeRedLog {
  addHandler(handler: EventEmitter): void;
  removeHandler(handler: EventEmitter): void;
}

interface NodeRedEvent {
  event?: string;
  user?: { username?: string };
  ip?: string;
  type?: string;
  id?: string;
  state?: string;
  module?: string;
  error?: string;
}

const AUDIT_LEVEL = 98;
const ACTIONS = new Map([
  ['flows.set', 'flows.deploy'],
  ['flows.setState', 'flows.switch'],
  ['flow.add', 'flows.create'],
  ['flow.update', 'flows.change'],
  ['flow.remove', 'flows.delete'],
  ['nodes.install', 'palette.install'],
  ['nodes.remove', 'palette.delete'],
]);

/** Records what is done in the flow editor, until the result is called. Flows hold secrets, and are left out. */
export function recordEditor(log: NodeRedLog, audit: AuditLog): () => void {
  const handler = new EventEmitter().on('log', (entry: NodeRedEvent & { level: number }) => {
    const action = entry.level === AUDIT_LEVEL && ACTIONS.get(entry.event ?? '');
    if (!action) return;
    const subject = entry.module ?? entry.id ?? entry.state ?? entry.type;
    audit.record({
      actor: entry.user?.username ?? 'editor',
      address: entry.ip,
      action,
      subject: typeof subject === 'string' ? subject : undefined,
      outcome: entry.error ? 'failed' : 'ok',
      detail: entry.error && String(entry.error),
    });
  });
  log.addHandler(handler);
  return () => log.removeHandler(handler);
}
