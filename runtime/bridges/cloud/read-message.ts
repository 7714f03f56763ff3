// Sorts out what a cloud sends. It never throws: what is wrong becomes the error to answer with.
import { CLOUD_LIMITS, RPC_CODES, RpcError, type RpcId, type RpcParams } from '../../model/cloud.js';
import { messageOf } from '../../model/errors.js';
import { checkDepth } from '../../model/limits.js';
import { MAX_NAME_LENGTH } from '../../model/observation.js';

export interface Call {
  kind: 'call';
  /** Absent for a notification. */
  id?: RpcId;
  method: string;
  params?: RpcParams;
}

export interface Reply {
  kind: 'reply';
  id: unknown;
  result?: unknown;
  error?: RpcError;
}

export type Item = Call | Reply | { kind: 'fault'; id: RpcId; error: RpcError };

export type Notice = Fields & { type: string };

export type Message =
  | { kind: 'notice'; notice: Notice }
  /** A notice is never answered, not even a bad one. */
  | { kind: 'badNotice'; cause: string }
  | { kind: 'rpc'; isBatch: boolean; items: Item[] };

type Fields = Record<string, unknown>;

/** A refused batch is answered call by call, so that no caller is left waiting, up to this length. */
const MAX_REFUSALS = 1000;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isId = (id: unknown): id is RpcId =>
  id === null || Number.isFinite(id) || (typeof id === 'string' && id.length <= MAX_NAME_LENGTH);

function fault(id: unknown, message: string, code: number = RPC_CODES.invalidRequest): Item {
  return { kind: 'fault', id: isId(id) ? id : null, error: new RpcError(code, message) };
}

const single = (item: Item): Message => ({ kind: 'rpc', isBatch: false, items: [item] });

function depthExcess(value: unknown): string | undefined {
  try {
    checkDepth(value);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function readReply({ id, result, error }: Fields, excess?: string): Reply {
  if (excess) return { kind: 'reply', id, error: new RpcError(RPC_CODES.internal, excess) };
  if (error == null) return { kind: 'reply', id, result: result ?? null };
  const { code, message } = isFields(error) ? error : { code: undefined, message: error };
  const text = typeof message === 'string' ? message : 'The cloud gave no cause';
  return {
    kind: 'reply',
    id,
    error: new RpcError(typeof code === 'number' ? code : RPC_CODES.internal, text),
  };
}

/** `sharedExcess` is a limit that the whole message has passed. */
function readItem(value: unknown, sharedExcess?: string): Item {
  if (!isFields(value)) return fault(null, 'A request must be an object');
  const { jsonrpc, id, method, params } = value;
  const excess = sharedExcess ?? depthExcess(value);
  // Two ends that answered each other's errors would never stop.
  if (method === undefined && ('result' in value || 'error' in value)) return readReply(value, excess);
  if (excess) return fault(id, excess);
  if (id !== undefined && !isId(id)) return fault(null, 'id must be a number, a short string or null');
  if (jsonrpc !== undefined && jsonrpc !== '2.0') return fault(id, 'jsonrpc must be "2.0"');
  if (typeof method !== 'string') return fault(id, 'method must be a string');
  if (params !== undefined && typeof params !== 'object')
    return fault(id, 'params must be an object or an array');
  return { kind: 'call', id, method, params: (params ?? undefined) as RpcParams | undefined };
}

function readBatch(values: unknown[], tooLarge?: string): Message {
  const { batchCalls } = CLOUD_LIMITS;
  if (values.length === 0) return single(fault(null, 'The batch is empty'));
  const excess =
    values.length > batchCalls
      ? `The batch has ${values.length} calls; the limit is ${batchCalls}`
      : tooLarge;
  if (excess && values.length > MAX_REFUSALS) return single(fault(null, excess));
  return { kind: 'rpc', isBatch: true, items: values.map((value) => readItem(value, excess)) };
}

/** An oversized message is parsed all the same, since its refusal needs its id. The socket bounds that work. */
export function readMessage(bytes: Buffer): Message {
  const { messageBytes } = CLOUD_LIMITS;
  const tooLarge =
    bytes.length > messageBytes
      ? `The message has ${bytes.length} bytes; the limit is ${messageBytes}`
      : undefined;
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    return single(fault(null, 'The message is not JSON', RPC_CODES.parse));
  }
  if (Array.isArray(value)) return readBatch(value, tooLarge);
  if (!isFields(value) || typeof value.type !== 'string' || 'method' in value)
    return single(readItem(value, tooLarge));
  const cause = tooLarge ?? depthExcess(value);
  return cause ? { kind: 'badNotice', cause } : { kind: 'notice', notice: value as Notice };
}
