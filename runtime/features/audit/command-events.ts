import type { AuditOutcome } from '../../model/api/audit.js';
import type { Command, Issuer } from '../../model/command.js';
import { codeOf, InputError } from '../../model/errors.js';
import type { Commands } from '../commands/commands.js';
import type { AuditEvent } from './audit-log.js';

const REFUSALS = ['unauthorized', 'forbidden', 'wrong_password', 'rate_limited', 'receive_only'];

/** Only an `InputError` promises a message without secrets. */
export function endingOf(error: unknown): { outcome: AuditOutcome; detail?: string } {
  return {
    outcome: REFUSALS.includes(codeOf(error) ?? '') ? 'refused' : 'failed',
    detail: error instanceof InputError ? error.message : undefined,
  };
}

function originOf({ via, user, from }: Issuer): Pick<AuditEvent, 'actor' | 'address'> {
  if (via === 'api') return { actor: user ?? 'gateway', address: from };
  if (via === 'cloud') return { actor: user ? `cloud:${user}` : 'cloud', address: from };
  return { actor: from ? `${via}:${from}` : via };
}

function eventOf({ issuer, name, entity }: Command, action: string): Omit<AuditEvent, 'outcome'> {
  return { ...originOf(issuer), action, subject: `${name} → ${entity}`, chain: 'commands' };
}

/** Every path issues through `commands`, which has hidden the secrets in a command's parameters. */
export function recordCommands(commands: Commands, record: (event: AuditEvent) => void): void {
  commands.on('issue', (command) => {
    const { id, params, link, issuer } = command;
    const after = {
      id,
      params,
      sentOver: link,
      onBehalfOf: issuer.via === 'schedule' ? issuer.user : undefined,
    };
    record({ ...eventOf(command, 'commands.send'), outcome: 'ok', after });
  });
  commands.on('end', (command) => {
    const { id, status, attempts, detail } = command;
    const outcome = status === 'failed' || status === 'timeout' ? 'failed' : 'ok';
    record({ ...eventOf(command, 'commands.end'), outcome, detail, after: { id, status, attempts } });
  });
  commands.on('refuse', (request, issuer, error) => {
    // A flow may send anything at all.
    const { name, entity } = Object(request) as Record<string, unknown>;
    const subject = [name, entity].filter((part) => typeof part === 'string').join(' → ');
    record({ ...originOf(issuer), action: 'commands.send', subject, ...endingOf(error) });
  });
}
