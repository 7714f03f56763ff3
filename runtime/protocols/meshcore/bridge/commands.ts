// The meshcore-mqtt bridge's commands as our requests, and how each one ended.
import { type Command, type CommandRequest, everyoneOn } from '../../../model/command.js';
import { InputError } from '../../../model/errors.js';
import { checkDepth, checkSize } from '../../../model/limits.js';
import { MAX_NAME_LENGTH } from '../../../model/observation.js';
import { PROTOCOL } from '../address.js';
import type { Publication } from './events.js';

type Body = NonNullable<CommandRequest['params']>;

/** What ties a result to its command. It holds no secret. */
export interface Receipt {
  command: string;
  request_id?: string | number;
}

/** The keys of each body, with `?` after those that may be absent. Like meshcore-mqtt, we pass over any others. */
const BODIES = new Map<string, string[]>([
  ['send_msg', ['destination', 'message']],
  ['send_chan_msg', ['channel', 'message']],
  ['device_query', []],
  ['get_battery', []],
  ['set_name', ['name']],
  ['send_advert', ['flood?']],
  ['send_trace', ['path', 'auth_code?', 'tag?', 'flags?']],
  ['send_telemetry_req', ['destination', 'password?']],
  ['send_login', ['destination', 'password?']],
  ['send_logoff', ['destination']],
]);

function parseBody(payload: Buffer): Body {
  checkSize(payload);
  let body: unknown;
  try {
    body = JSON.parse(payload.toString());
  } catch {
    // The parser's own message quotes the body, which may hold a password.
  }
  if (typeof body !== 'object' || body === null || Array.isArray(body))
    throw new InputError('malformed', 'The body of a command must be a JSON object, such as {}');
  checkDepth(body);
  return body as Body;
}

function requestOf(name: string, body: Body): CommandRequest {
  const keys = BODIES.get(name);
  if (!keys) throw new InputError('unknown_command', `A command is one of ${[...BODIES.keys()].join(', ')}`);
  const given: Body = {};
  for (const marked of keys) {
    const key = marked.replace('?', '');
    const value = body[key] ?? undefined;
    if (value !== undefined) given[key] = value;
    else if (key === marked) throw new InputError('invalid', `${name} needs "${key}" in its body`);
  }
  const { destination, ...params } = given;
  if (destination === undefined) return { entity: everyoneOn(PROTOCOL), name, params };
  if (typeof destination !== 'string' || !destination.trim())
    throw new InputError(
      'invalid',
      '"destination" must be a contact\'s name, its key, or the start of its key',
    );
  return { entity: `${PROTOCOL}:${destination}`, name, params };
}

/** Reads what came on `command/<name>`. No error quotes the body. */
export function readCommand(
  name: string,
  payload: Buffer,
): { receipt: Receipt } & ({ request: CommandRequest } | { error: InputError }) {
  const receipt: Receipt = { command: BODIES.has(name) ? name : 'unknown' };
  try {
    const body = parseBody(payload);
    const id = body.request_id;
    if (typeof id === 'number' || (typeof id === 'string' && id.length <= MAX_NAME_LENGTH))
      receipt.request_id = id;
    return { receipt, request: requestOf(name, body) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { receipt, error };
  }
}

const result = (receipt: Receipt, outcome: object): Publication => ({
  topic: `result/${receipt.command}`,
  payload: { ...receipt, ...outcome },
});

export function resultOf(receipt: Receipt, { id, status, detail, attempts, results }: Command): Publication {
  return result(receipt, {
    ok: status === 'confirmed' || status === 'sent',
    status,
    detail,
    id,
    attempts,
    results,
  });
}

export function refusalOf(receipt: Receipt, status: 'refused' | 'ignored', detail: string): Publication {
  return result(receipt, { ok: false, status, detail });
}
