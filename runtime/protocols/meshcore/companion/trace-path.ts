import { InputError } from '../../../model/errors.js';
import { MAX_MESSAGE_BYTES } from './codes.js';
import { traceHashBytes } from './parse-fields.js';

const MAX_HOPS = 63;
/** The reply has these, and for each hop its hash and an SNR. */
const REPLY_OVERHEAD_BYTES = 13;
const HOP = /^(?:[0-9a-f]{2}|[0-9a-f]{4}|[0-9a-f]{8}|[0-9a-f]{16})$/i;

const invalid = (message: string): InputError => new InputError('invalid', message);

/** Reads `23,5f,3a`. The flags tell the size of a hop, and follow from the path unless they are given. */
export function readTracePath(text: string, givenFlags?: number): { flags: number; path: Buffer } {
  const hops = text.split(',').map((hop) => hop.trim());
  const wrong = hops.find((hop) => !HOP.test(hop));
  if (wrong !== undefined) {
    const hop = JSON.stringify(wrong.slice(0, 20));
    throw invalid(
      `The path has the hop ${hop}; each is the first 2, 4, 8 or 16 hex digits of a repeater's key`,
    );
  }
  const bytes = hops[0]!.length / 2;
  if (hops.some((hop) => hop.length !== 2 * bytes)) throw invalid("The path's hops differ in length");
  const flags = givenFlags ?? Math.log2(bytes);
  if (traceHashBytes(flags) !== bytes) {
    throw invalid(
      `Flags of ${flags} call for hops of ${2 * traceHashBytes(flags)} hex digits, not ${2 * bytes}`,
    );
  }
  const most = Math.min(MAX_HOPS, Math.floor((MAX_MESSAGE_BYTES - REPLY_OVERHEAD_BYTES) / (bytes + 1)));
  if (hops.length > most) throw invalid(`The path has ${hops.length} hops; the limit is ${most}`);
  return { flags, path: Buffer.from(hops.join(''), 'hex') };
}
