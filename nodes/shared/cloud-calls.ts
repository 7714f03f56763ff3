// The cloud's calls that are on their way from a `field-cloud-in` to a `field-cloud-reply`.
import { randomUUID } from 'node:crypto';
import { Type } from '@sinclair/typebox';
import { RPC_CODES, RpcError } from '../../runtime/model/cloud.js';

export type CallOutcome = { result: unknown } | { error: RpcError };

export const TimeoutS = Type.Number({ exclusiveMinimum: 0, maximum: 600, default: 8 });

/** By `msg.cloudCall`. The link bounds how many there are. */
const open = new Map<unknown, (outcome: CallOutcome) => void>();

export function openCall(timeoutMs: number): { id: string; outcome: Promise<CallOutcome> } {
  const id = randomUUID();
  const outcome = new Promise<CallOutcome>((resolve) => open.set(id, resolve));
  const error = new RpcError(RPC_CODES.timeout, "The station's flow gave no reply in time");
  const timer = setTimeout(() => closeCall(id, { error }), timeoutMs);
  return { id, outcome: outcome.finally(() => clearTimeout(timer)) };
}

/** False if it is not open. */
export function closeCall(id: unknown, outcome: CallOutcome): boolean {
  open.get(id)?.(outcome);
  return open.delete(id);
}
