// The layout of each type of payload.
import { KEY_BYTES } from '../address.js';
import { hexPieces, upperHex } from '../bytes.js';
import { traceHashBytes } from '../companion/parse-fields.js';
import { APP_DATA_START, readAdvert, type Signatures } from './advert.js';
import { type Channels, CIPHERTEXT_START, readGroupData, readGroupText } from './channels.js';
import { malformed, type Parts } from './header.js';
import { PACKET_TYPES, type PacketType, type PayloadFields } from './packet.js';

export interface Means {
  channels: Channels;
  signatures: Signatures;
}

interface Layout {
  leastBytes: number;
  read(parts: Parts, means: Means, digest: string): PayloadFields;
}

const MAC_BYTES = 2;
const ACK_BYTES = 4;
const TRACE_HASHES_START = 9;
const DISCOVER = { request: 8, reply: 9, keyStart: 6, shortKeyBytes: 8 };

function need(payload: Buffer, leastBytes: number, what: string): void {
  if (payload.length >= leastBytes) return;
  throw malformed(`is cut short: its ${what} has ${payload.length} bytes, and needs ${leastBytes}`);
}

/** Only the two ends can read the rest, a returned path included. */
const ADDRESSED: Layout = {
  leastBytes: 2 + MAC_BYTES,
  read: ({ payload }) => ({ destHash: upperHex(payload, 0, 1), srcHash: upperHex(payload, 1, 2) }),
};

function readTrace({ payload, pathBytes }: Parts): PayloadFields {
  const traceFlags = payload[TRACE_HASHES_START - 1]!;
  return {
    traceTag: payload.readUInt32LE(0),
    traceAuth: payload.readUInt32LE(4),
    traceFlags,
    traceHashes: hexPieces(payload.subarray(TRACE_HASHES_START), traceHashBytes(traceFlags)),
    traceSnr: Array.from(pathBytes, (_byte, index) => pathBytes.readInt8(index) / 4),
  };
}

function readMultipart({ payload }: Parts): PayloadFields {
  const fields = { partsLeft: payload[0]! >> 4, innerType: payload[0]! & 15 };
  if (PACKET_TYPES[fields.innerType] !== 'ack') return fields;
  need(payload, 1 + ACK_BYTES, 'multipart ack');
  return { ...fields, ackHex: upperHex(payload, 1, 1 + ACK_BYTES) };
}

function readControl({ payload }: Parts): PayloadFields {
  const controlSubType = payload[0]! >> 4;
  if (controlSubType === DISCOVER.request) {
    need(payload, DISCOVER.keyStart, 'discovery request');
    return { controlSubType, controlTag: payload.readUInt32LE(2) };
  }
  if (controlSubType !== DISCOVER.reply) return { controlSubType };
  need(payload, DISCOVER.keyStart + DISCOVER.shortKeyBytes, 'discovery reply');
  const keyBytes = payload.length < DISCOVER.keyStart + KEY_BYTES ? DISCOVER.shortKeyBytes : KEY_BYTES;
  return {
    controlSubType,
    controlTag: payload.readUInt32LE(2),
    nodeType: payload[0]! & 15,
    snr: payload.readInt8(1) / 4,
    publicKey: upperHex(payload, DISCOVER.keyStart, DISCOVER.keyStart + keyBytes),
  };
}

const OPAQUE: Layout = { leastBytes: 1, read: () => ({}) };

const LAYOUTS: Record<PacketType, Layout> = {
  request: ADDRESSED,
  response: ADDRESSED,
  text: ADDRESSED,
  path: ADDRESSED,
  ack: { leastBytes: ACK_BYTES, read: ({ payload }) => ({ ackHex: upperHex(payload, 0, ACK_BYTES) }) },
  advert: {
    leastBytes: APP_DATA_START,
    read: ({ payload }, { signatures }, digest) => readAdvert(payload, signatures.holds(payload, digest)),
  },
  group_text: {
    leastBytes: CIPHERTEXT_START,
    read: ({ payload }, { channels }) => channels.open(payload, readGroupText),
  },
  group_data: {
    leastBytes: CIPHERTEXT_START,
    read: ({ payload }, { channels }) => channels.open(payload, readGroupData),
  },
  anon_request: {
    leastBytes: 1 + KEY_BYTES + MAC_BYTES,
    read: ({ payload }) => ({
      destHash: upperHex(payload, 0, 1),
      senderPublicKey: upperHex(payload, 1, 1 + KEY_BYTES),
    }),
  },
  trace: { leastBytes: TRACE_HASHES_START, read: readTrace },
  multipart: { leastBytes: 1, read: readMultipart },
  control: { leastBytes: 1, read: readControl },
  reserved: OPAQUE,
  raw_custom: OPAQUE,
};

/** Throws `malformed` if the payload is too short for its type. */
export function readPayload(parts: Parts, means: Means, digest: string): PayloadFields {
  const type = PACKET_TYPES[parts.header.payloadType]!;
  need(parts.payload, LAYOUTS[type].leastBytes, type.replace('_', ' '));
  return LAYOUTS[type].read(parts, means, digest);
}
