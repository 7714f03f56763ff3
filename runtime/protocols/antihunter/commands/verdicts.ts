// What a detector's line means for the command that it answers.
import type { CommandResult } from '../../../model/command.js';
import type { Json } from '../../../model/observation.js';
import type { Body, DetectorLine } from '../line.js';
import type { Reply } from './definition.js';

export type Verdict = Pick<CommandResult, 'ok' | 'detail' | 'data'>;

const REFUSALS = new Map([
  ['BUSY', 'a scan is running, or its output is still queued'],
  ['FAILED', 'it could not do it'],
  ['DENIED', 'the erase key or token is wrong, or the token has expired'],
  ['DENIED_NO_PSK', 'it has no erase key'],
  ['SET_KEY_FIRST', 'it has no erase key'],
]);
const FAILURE = /^(BUSY|FAIL|ERROR|TIMEOUT|DENIED|INVALID|BAD_|SET_KEY_FIRST)/;

function refusal(status: string): Verdict {
  return { ok: false, detail: `${status}: ${REFUSALS.get(status) ?? 'the detector refused it'}` };
}

function ofAck({ name, setting, status, detail }: Body<'ack'>, reply: Reply): Verdict | undefined {
  if (name !== reply.name || setting !== reply.setting) return undefined;
  if (FAILURE.test(status)) return refusal(status);
  if (reply.statuses && !reply.statuses.includes(status)) return undefined;
  return { ok: true, detail: setting ? (detail ?? status) : [status, detail].filter(Boolean).join(' ') };
}

function ofStatus({ mode, scanning, hits, tempC, uptimeS }: Body<'status'>): Verdict {
  const facts = Object.entries({ mode, scanning, hits, temperature: tempC, uptime: uptimeS });
  return {
    ok: true,
    data: Object.fromEntries(facts.filter(([, value]) => value !== undefined)) as Record<string, Json>,
  };
}

/** Nothing, if the line is no such reply. */
export function verdictOn(line: DetectorLine, reply: Reply): Verdict | undefined {
  if (line.kind !== reply.kind) return undefined;
  switch (line.kind) {
    case 'ack':
      return ofAck(line, reply);
    case 'status':
      return ofStatus(line);
    case 'report':
      return line.name === reply.name ? { ok: true, data: line.fields } : undefined;
    case 'tri_results':
      return { ok: true, detail: line.event === 'no_data' ? 'It has no result' : 'It is sending its result' };
    case 'erase_token':
      return line.token
        ? { ok: true, detail: 'It issued a token' }
        : { ok: false, detail: 'It issued no token; it may have been asked too often' };
    default:
      return undefined;
  }
}
