import { malformed } from '../air/header.js';
import type { Fields } from './fields.js';

const PACKET_KEYS = [
  'hex',
  'raw',
  'packet',
  'packet_hex',
  'frame',
  'data',
  'payload',
  'mesh_packet',
  'meshcore_packet',
  'rx_packet',
  'bytes',
  'packet_bytes',
];

const HEX = /^(?:0x)?([0-9a-f][0-9a-f\s]*)$/i;
/** The shortest packet takes 8 characters. A plain word, such as `disconnected`, is not taken for one. */
const BASE64 = /^(?![A-Za-z][a-z]*$)[\w+/-]{8,}={0,2}$/;

const isByte = (value: unknown): value is number => typeof value === 'number' && value === (value & 255);

/** From hex, base64 or a list of bytes. Undefined for anything else. */
export function packetBytesOf(value: unknown): Buffer | undefined {
  if (Array.isArray(value)) return value.length > 0 && value.every(isByte) ? Buffer.from(value) : undefined;
  if (typeof value !== 'string') return undefined;
  const text = value.trim();
  const digits = HEX.exec(text)?.[1]?.replace(/\s/g, '');
  if (digits === undefined) return BASE64.test(text) ? Buffer.from(text, 'base64') : undefined;
  if (digits.length % 2 === 1) throw malformed('has an odd number of hex digits');
  return Buffer.from(digits, 'hex');
}

/** Only under the known keys: an observer's own key or a packet's hash would pass for a packet too. */
export function findPacketBytes(objects: Fields[]): Buffer | undefined {
  for (const fields of objects) {
    for (const key of PACKET_KEYS) {
      const bytes = packetBytesOf(fields[key]);
      if (bytes) return bytes;
    }
  }
  return undefined;
}
