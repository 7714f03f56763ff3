// This build has no native string reader, which fails on a length that is written in eight bytes.
import { Decoder } from 'cbor-x/index-no-eval';
import { InputError, messageOf } from '../../model/errors.js';
import { checkDepth, checkSize } from '../../model/limits.js';
import { toPlainCbor } from './plain-cbor.js';
import type { Encoding } from './wire.js';

const OPENING_BRACE = 0x7b;
const JSON_STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

const cbor = new Decoder({ useRecords: false, mapsAsObjects: false });

function quoteIfUnsafe(token: string): string {
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}

function readJson(text: string): unknown {
  const value: unknown = JSON.parse(text);
  checkDepth(value);
  // JSON.parse rounds integers beyond 2^53, so text that may hold one is read again with those in quotes.
  return /\d{16}/.test(text) ? JSON.parse(text.replace(JSON_STRING_OR_NUMBER, quoteIfUnsafe)) : value;
}

/** The value in a payload of either encoding. Throws `too_large`, `too_deep` or `malformed`. */
export function readPayload(payload: Buffer): { encoding: Encoding; value: unknown } {
  checkSize(payload);
  const encoding = payload[0] === OPENING_BRACE ? 'json' : 'cbor';
  try {
    const value: unknown =
      encoding === 'json' ? readJson(payload.toString()) : cbor.decode(toPlainCbor(payload));
    return { encoding, value };
  } catch (error) {
    if (error instanceof InputError) throw error;
    // V8's own message quotes the payload, which may be anything on a shared topic.
    const cause = encoding === 'json' ? (/ at position \d+/.exec(messageOf(error))?.[0] ?? '') : '';
    throw new InputError('malformed', `The payload is not valid ${encoding.toUpperCase()}${cause}`);
  }
}
