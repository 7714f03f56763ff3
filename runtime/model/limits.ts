import { InputError } from './errors.js';
import { MAX_DEPTH, MAX_FRAME_BYTES } from './frame.js';

export function tooLarge(bytes: number, limit: number = MAX_FRAME_BYTES): InputError {
  return new InputError('too_large', `The payload has ${bytes} bytes; the limit is ${limit}`);
}

export function checkSize(payload: Uint8Array, limit: number = MAX_FRAME_BYTES): void {
  if (payload.length > limit) throw tooLarge(payload.length, limit);
}

export function tooDeep(limit: number = MAX_DEPTH): InputError {
  return new InputError('too_deep', `The value is nested more than ${limit} levels deep`);
}

function exceedsDepth(value: unknown, remaining: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return remaining === 0 || Object.values(value).some((child) => exceedsDepth(child, remaining - 1));
}

/** Refuses deep and circular values before anything recursive, such as `JSON.stringify`, meets them. */
export function checkDepth(value: unknown, limit: number = MAX_DEPTH): void {
  if (exceedsDepth(value, limit)) throw tooDeep(limit);
}
