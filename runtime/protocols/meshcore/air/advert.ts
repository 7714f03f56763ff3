import { verify } from 'node:crypto';
import { RecentMap } from '../../shared/recent-map.js';
import { KEY_BYTES } from '../address.js';
import { textOf, upperHex } from '../bytes.js';
import type { PayloadFields } from './packet.js';

const SIGNATURE_START = KEY_BYTES + 4;
export const APP_DATA_START = SIGNATURE_START + 64;
const MAX_APP_DATA_BYTES = 32;
const FLAG = { place: 0x10, firstFeature: 0x20, secondFeature: 0x40, name: 0x80 };
const MAX_VERDICTS = 20_000;

const appDataOf = (payload: Buffer): Buffer =>
  payload.subarray(APP_DATA_START, APP_DATA_START + MAX_APP_DATA_BYTES);

function isSigned(payload: Buffer): boolean {
  const key = payload.subarray(0, KEY_BYTES);
  // Zeros are a weak key, under which a signature of zeros fits one message in four.
  if (key.every((byte) => byte === 0)) return false;
  return verify(
    null,
    Buffer.concat([payload.subarray(0, SIGNATURE_START), appDataOf(payload)]),
    { format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x: key.toString('base64url') } },
    payload.subarray(SIGNATURE_START, APP_DATA_START),
  );
}

/** Checks each advert once, however many observers report it. */
export class Signatures {
  private readonly verdicts = new RecentMap<string, boolean>(MAX_VERDICTS);

  constructor(private readonly check: (payload: Buffer) => boolean = isSigned) {}

  /** `digest` is the whole SHA-256: a forger could find two adverts that share the 8 bytes of a packet hash. */
  holds(payload: Buffer, digest: string): boolean {
    let verdict = this.verdicts.get(digest);
    if (verdict === undefined) this.verdicts.set(digest, (verdict = this.check(payload)));
    return verdict;
  }
}

function readAppData(data: Buffer): PayloadFields {
  const flags = data[0];
  if (flags === undefined) return {};
  const fields: PayloadFields = { flags, role: flags & 15 };
  let at = 1;
  if (flags & FLAG.place) {
    if (data.length < at + 8) return fields;
    fields.lat = data.readInt32LE(at) / 1e6;
    fields.lon = data.readInt32LE(at + 4) / 1e6;
    at += 8;
  }
  if (flags & FLAG.firstFeature) at += 2;
  if (flags & FLAG.secondFeature) at += 2;
  if (flags & FLAG.name) fields.name = textOf(data.subarray(at));
  return fields;
}

/** What a corrupted advert says of its node is not read at all. */
export function readAdvert(payload: Buffer, signatureValid: boolean): PayloadFields {
  return {
    publicKey: upperHex(payload, 0, KEY_BYTES),
    timestamp: payload.readUInt32LE(KEY_BYTES),
    signatureValid,
    ...(signatureValid && readAppData(appDataOf(payload))),
  };
}
