// MeshCore's packets on the air, and what observers publish of them. Written apart from the gateway's parser.
import {
  createCipheriv,
  createHmac,
  createPrivateKey,
  createPublicKey,
  type KeyObject,
  sign,
} from 'node:crypto';
import type { Place } from '../../model/geo.js';
import { bytes, coordinates, littleEndian, padded, sha256 } from './wire.js';

export const PAYLOAD = {
  request: 0,
  response: 1,
  text: 2,
  ack: 3,
  advert: 4,
  groupText: 5,
  groupData: 6,
  anonRequest: 7,
  path: 8,
  trace: 9,
  multipart: 10,
  control: 11,
  rawCustom: 15,
} as const;

export const ROLE = { companion: 1, repeater: 2, room: 3, sensor: 4 } as const;

export const PUBLIC_CHANNEL = Buffer.from('izOH6cXN6mrJ5e26oRXNcg==', 'base64');

/** The key of a channel or a region, by its name with the `#`. */
export const hashtagKey = (name: string): Buffer => sha256(name).subarray(0, 16);

const upperHex = (content: Buffer): string => content.toString('hex').toUpperCase();
const hmac = (key: Buffer, content: Buffer): Buffer => createHmac('sha256', key).update(content).digest();

export interface NodeKeys {
  /** The public key, in upper-case hex. */
  key: string;
  privateKey: KeyObject;
}

const PKCS8_ED25519 = Buffer.from('302e020100300506032b657004220420', 'hex');

/** The same seed always gives the same keys. */
export function nodeKeys(seed: string): NodeKeys {
  const privateKey = createPrivateKey({
    key: bytes(PKCS8_ED25519, sha256(seed)),
    format: 'der',
    type: 'pkcs8',
  });
  const { x } = createPublicKey(privateKey).export({ format: 'jwk' });
  return { key: upperHex(Buffer.from(x!, 'base64url')), privateKey };
}

/** What stays the same along every route. */
export interface Payload {
  type: number;
  body: Buffer;
}

export interface Advert {
  /** Unix seconds, by the node's clock. */
  timestamp: number;
  role?: keyof typeof ROLE;
  name?: string;
  place?: Place;
}

export function advert({ key, privateKey }: NodeKeys, content: Advert): Payload {
  const { timestamp, role = 'repeater', name = '', place } = content;
  const flags = ROLE[role] | (place ? 0x10 : 0) | (name ? 0x80 : 0);
  const head = bytes(Buffer.from(key, 'hex'), littleEndian(timestamp));
  const appData = bytes(flags, place ? coordinates(place) : '', name).subarray(0, 32);
  return { type: PAYLOAD.advert, body: bytes(head, sign(null, bytes(head, appData), privateKey), appData) };
}

function sealed(key: Buffer, plaintext: Buffer): Buffer {
  const cipher = createCipheriv('aes-128-ecb', key, null).setAutoPadding(false);
  const ciphertext = cipher.update(padded(plaintext, 16 * Math.ceil(plaintext.length / 16)));
  return bytes(sha256(key)[0]!, hmac(padded(key, 32), ciphertext).subarray(0, 2), ciphertext);
}

export interface GroupText {
  timestamp: number;
  /** `sender: message`. */
  text: string;
  /** By default, that of the public channel. */
  key?: Buffer;
  attempt?: number;
}

export function groupText({ timestamp, text, key = PUBLIC_CHANNEL, attempt = 0 }: GroupText): Payload {
  return { type: PAYLOAD.groupText, body: sealed(key, bytes(littleEndian(timestamp), attempt, text)) };
}

export function groupData(dataType: number, data: Buffer, key: Buffer = PUBLIC_CHANNEL): Payload {
  return { type: PAYLOAD.groupData, body: sealed(key, bytes(littleEndian(dataType, 2), data.length, data)) };
}

/** A request, response, text or returned path. No observer can read one, so noise from `seed` is its ciphertext. */
export function addressed(type: number, from: string, to: string, seed: string): Payload {
  const hashes = Buffer.from(to.slice(0, 2) + from.slice(0, 2), 'hex');
  return { type, body: bytes(hashes, sha256(seed).subarray(0, 18)) };
}

export interface Route {
  /** Keys in hex, or their starts. Flood: the repeaters passed, oldest first. Direct: those still to go. */
  path?: string[];
  hashBytes?: 1 | 2 | 3;
  direct?: boolean;
  /** A name such as `#valley`, which gives the packet transport codes. */
  region?: string;
}

function transportCodes(region: string, { type, body }: Payload): Buffer {
  const code = hmac(hashtagKey(region), bytes(type, body)).readUInt16LE();
  return bytes(littleEndian(Math.min(0xfffe, Math.max(1, code)), 2), 0, 0);
}

const prefixes = (keys: string[], size: number): Buffer =>
  Buffer.from(keys.map((key) => key.slice(0, 2 * size)).join(''), 'hex');

export function packet(payload: Payload, { path = [], hashBytes = 1, direct, region }: Route = {}): Buffer {
  const routeType = region ? (direct ? 3 : 0) : direct ? 2 : 1;
  return bytes(
    (payload.type << 2) | routeType,
    region ? transportCodes(region, payload) : '',
    ((hashBytes - 1) << 6) | path.length,
    prefixes(path, hashBytes),
    payload.body,
  );
}

export interface Trace {
  tag: number;
  /** The keys of the planned route. */
  route: string[];
  /** In dB, one for each hop done. */
  snr: number[];
  hashBytes?: 1 | 2 | 4 | 8;
}

/** A whole packet, since a trace has its SNRs where others have a path. */
export function tracePacket({ tag, route, snr, hashBytes = 1 }: Trace): Buffer {
  const body = bytes(littleEndian(tag), littleEndian(0), Math.log2(hashBytes), prefixes(route, hashBytes));
  const path = snr.map((decibels) => bytes(Math.round(4 * decibels)).toString('hex'));
  return packet({ type: PAYLOAD.trace, body }, { path, direct: true });
}

export interface Observer {
  key: string;
  name: string;
  /** The three letters in its topics. */
  area?: string;
}

export interface ObserverMessage {
  topic: string;
  payload: Buffer;
}

function published(observer: Observer, kind: string, time: number, fields: object): ObserverMessage {
  const { key, name, area = 'SIM' } = observer;
  const timestamp = new Date(time).toISOString().replace('Z', '+00:00');
  const content = { origin: name, origin_id: key, timestamp, ...fields };
  return { topic: `meshcore/${area}/${key}/${kind}`, payload: Buffer.from(JSON.stringify(content)) };
}

export interface Reception {
  snr?: number;
  rssi?: number;
  time?: number;
}

/** Observers write their numbers as strings. */
export function packetsMessage(observer: Observer, raw: Buffer, reception: Reception = {}): ObserverMessage {
  const { snr = 5, rssi = -95, time = Date.now() } = reception;
  return published(observer, 'packets', time, {
    type: 'PACKET',
    direction: 'rx',
    len: String(raw.length),
    packet_type: String((raw[0]! >> 2) & 15),
    route: raw[0]! & 2 ? 'D' : 'F',
    raw: upperHex(raw),
    SNR: String(snr),
    RSSI: String(rssi),
  });
}

export function rawMessage(observer: Observer, raw: Buffer, time = Date.now()): ObserverMessage {
  return published(observer, 'raw', time, { type: 'RAW', data: upperHex(raw) });
}

export interface Status {
  status?: string;
  /** Such as `battery_mv`, `uptime_secs` and `noise_floor`. */
  stats?: Record<string, number>;
  time?: number;
}

export function statusMessage(observer: Observer, content: Status = {}): ObserverMessage {
  const { status = 'online', stats, time = Date.now() } = content;
  return published(observer, 'status', time, {
    status,
    radio: '869.618,62.5,8,8',
    model: 'Heltec V3',
    firmware_version: 'v1.17.1',
    client_version: 'simulator',
    stats,
  });
}

/** How a companion radio passes on a packet that it has heard. */
export function rxLogMessage(raw: Buffer, { snr = 5, rssi = -95 }: Reception = {}): Buffer {
  return bytes(0x88, Math.round(4 * snr), Math.round(rssi), raw);
}
