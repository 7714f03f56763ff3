// Node-RED's own audit events tell of a deploy before it is tried, and believe any forwarded address.
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Site } from '../site.js';
import type { AuditEvent } from './audit-log.js';
import { fieldsOf } from './route-view.js';

/** By the method and the path below the editor's. A group names the subject. */
const ACTIONS: [RegExp, string][] = [
  [/^POST \/flows\/?$/i, 'flows.deploy'],
  [/^POST \/flows\/state\/?$/i, 'flows.switch'],
  [/^POST \/flow\/?$/i, 'flows.create'],
  [/^PUT \/flow\/([^/]+)\/?$/i, 'flows.change'],
  [/^DELETE \/flow\/([^/]+)\/?$/i, 'flows.delete'],
  [/^POST \/nodes\/?$/i, 'palette.install'],
  [/^PUT \/nodes\/(.+)$/i, 'palette.change'],
  [/^DELETE \/nodes\/(.+)$/i, 'palette.delete'],
];

function subjectOf(action: string, request: IncomingMessage): string | undefined {
  if (action === 'flows.deploy') return String(request.headers['node-red-deployment-type'] ?? 'full');
  const { module, state, label } = fieldsOf(fieldsOf(request).body);
  return [module, state, label].find((name) => typeof name === 'string');
}

function endingOf({ writableEnded, statusCode }: ServerResponse): Pick<AuditEvent, 'outcome' | 'detail'> {
  if (!writableEnded)
    return { outcome: 'failed', detail: 'The caller hung up, so it may yet have been done' };
  if (statusCode < 400) return { outcome: 'ok' };
  const outcome = statusCode === 401 || statusCode === 403 ? 'refused' : 'failed';
  return { outcome, detail: `The editor answered ${statusCode}` };
}

/** Records changes through the editor at `root`, until the result is called. Flows hold secrets, and are left out. */
export function recordEditor({ audit, firewall }: Site, server: Server, root: string): () => void {
  const base = root.replace(/\/$/, '').toLowerCase();
  const watch = (request: IncomingMessage, response: ServerResponse): void => {
    const path = request.method !== 'GET' && URL.parse(request.url ?? '', 'http://localhost')?.pathname;
    if (!path || !path.toLowerCase().startsWith(base)) return;
    const call = `${request.method} ${path.slice(base.length)}`;
    const [pattern, action] = ACTIONS.find(([pattern]) => pattern.test(call)) ?? [];
    if (!pattern || !action) return;
    const { address } = firewall.proxies.clientOf(request);
    response.once('close', () => {
      const { username } = fieldsOf(fieldsOf(request).user);
      // As in the API, a stranger's refusal is not worth an entry.
      if (!username && response.statusCode === 401) return;
      const actor = typeof username === 'string' ? username : 'editor';
      const subject = pattern.exec(call)?.[1] ?? subjectOf(action, request);
      audit.record({ actor, address, action, subject, ...endingOf(response) });
    });
  };
  // First, since Express rewrites the address.
  server.prependListener('request', watch);
  return () => void server.off('request', watch);
}
