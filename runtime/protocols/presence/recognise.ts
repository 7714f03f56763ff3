import { MAX_FRAME_BYTES } from '../../model/frame.js';

/** Where scanners publish unless told otherwise. */
const SCANNERS_TOPIC = 'tfg/detections/';

/** Nearly all other traffic fails this one quick test. */
const WORTH_A_LOOK = /_hash|"zone"|\\u00|h\0a\0s\0h/i;
const HASH_FIELD = /(?:device|beacon)_hash\\*["']/i;
/** What follows a hash, for a batch that has lost its start. */
const REST_OF_ENTRY = /"rssi": ?-?\d+, ?"zone": ?"(?:near|medium|far)"/;

/** Without JSON's escapes, and the zeros of UTF-16. */
function plain(text: string): string {
  return text
    .replaceAll('\0', '')
    .replace(/\\u00([0-9a-f]{2})/gi, (_escape, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Whether a frame may hold scanners' hashes, whatever its topic and however broken it is. */
export function mayHoldHashes(topic: string, payload: Buffer): boolean {
  if (topic.startsWith(SCANNERS_TOPIC)) return true;
  const raw = payload.toString('latin1', 0, MAX_FRAME_BYTES);
  if (!WORTH_A_LOOK.test(raw)) return false;
  const text = plain(raw);
  return HASH_FIELD.test(text) || REST_OF_ENTRY.test(text);
}
