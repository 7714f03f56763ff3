// What the journal keeps in place of a batch. A seal shows that it is our own work: without one, a frame that merely
// looked scrubbed could smuggle in a hash, or pose as a tag.
import { createHmac, timingSafeEqual } from 'node:crypto';
import { InputError } from '../../model/errors.js';
import { type Batch, byTheFrame, readBatch } from './batch.js';
import type { Identities } from './hashes.js';

/** All that is kept of a batch that cannot be read. */
interface Refusal {
  refused: { code: string; message: string; outline: string };
}

export type Scrubbed = Batch | Refusal;

const OPENING = '{"seal":"';
const SEAL_LENGTH = 22;
const CONTENT_START = OPENING.length + SEAL_LENGTH + '",'.length;

const OUTLINE_BYTES = 1024;
const FIELD_NAMES = new Set(
  'device_id name location timestamp scanner detections device_hash beacon_hash rssi zone'.split(' '),
);

/** The punctuation and the field names that we know. Any other word might be an address. */
function outlineOf(payload: Buffer): string {
  return payload
    .toString('latin1', 0, OUTLINE_BYTES)
    .replace(/[^ "{}[\],:]+/g, (word) => (FIELD_NAMES.has(word) ? word : '*'));
}

export function scrub(payload: Buffer, identities: Identities): Scrubbed {
  try {
    return readBatch(payload, identities);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refused: { code: error.code, message: error.message, outline: outlineOf(payload) } };
  }
}

/** Each part fits a frame. The first carries the counts of what was skipped. */
export function partsOf(scrubbed: Scrubbed): Scrubbed[] {
  if ('refused' in scrubbed) return [scrubbed];
  const { skipped, ...batch } = scrubbed;
  return byTheFrame(batch.detections).map((detections, index) => ({
    ...batch,
    detections,
    ...(index === 0 && { skipped }),
  }));
}

/** Throws what was wrong with a batch that was refused. */
export function batchIn(scrubbed: Scrubbed): Batch {
  if ('refused' in scrubbed) throw new InputError(scrubbed.refused.code, scrubbed.refused.message);
  return scrubbed;
}

function headOf(content: Buffer, key: Buffer): Buffer {
  const seal = createHmac('sha256', key).update(content).digest('base64url').slice(0, SEAL_LENGTH);
  return Buffer.from(`${OPENING}${seal}",`);
}

/** Still JSON, with `seal` as its first field. */
export function seal(scrubbed: Scrubbed, key: Buffer): Buffer {
  const content = Buffer.from(JSON.stringify(scrubbed).slice(1));
  return Buffer.concat([headOf(content, key), content]);
}

/** Undefined unless it was sealed with this key, and is unchanged. */
export function unseal(payload: Buffer, key: Buffer): Scrubbed | undefined {
  if (payload.length <= CONTENT_START || payload.toString('latin1', 0, OPENING.length) !== OPENING)
    return undefined;
  const content = payload.subarray(CONTENT_START);
  if (!timingSafeEqual(payload.subarray(0, CONTENT_START), headOf(content, key))) return undefined;
  return JSON.parse(`{${content.toString()}`) as Scrubbed;
}
