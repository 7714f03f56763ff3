import { Encoder } from 'cbor-x';
import type { OutgoingFrame } from '../../model/frame.js';
import type { Json } from '../../model/observation.js';
import type { JsonObject } from './values.js';
import {
  CHANNEL_KEYS,
  type Encoding,
  FRAME_KEYS,
  FRAME_TYPES,
  type Operation,
  OPERATIONS,
  SENSOR_KEYS,
  topicFor,
  VERSION,
} from './wire.js';

export interface Channel {
  cid: string;
  unit?: string;
  val: Json | Buffer;
  q?: number;
  t_up_ms?: number;
}

export interface SensorBlock {
  sid: string;
  stype?: string;
  chans: Channel[];
}

export type FrameBody =
  | { type: 'telemetry'; sensors: SensorBlock[]; meta?: JsonObject }
  | { type: 'inventory'; hw: string; fw: string; caps: string[]; net?: JsonObject }
  | { type: 'command'; mid: Buffer; op: Operation; args: JsonObject; target_sid?: string }
  | {
      type: 'ack';
      ack_mid: Buffer;
      rc: number;
      detail?: string;
      applied_cfg_id?: string;
      reboot_required?: boolean;
    };

export type FrameToSend = { nid: string; seq?: number; t_up_ms?: number; mid?: Buffer } & FrameBody;

// Each of cbor-x's defaults adds a tag or a record, and the firmware silently ignores a command that has one.
const cbor = new Encoder({
  useRecords: false,
  mapsAsObjects: false,
  tagUint8Array: false,
  variableMapSize: true,
});

/** The fields that are present, under their numbers and in the order of those. */
function numbered(fields: object, keys: Record<string, number>): Map<number, unknown> {
  const named = new Map<string, unknown>(Object.entries(fields));
  const map = new Map<number, unknown>();
  for (const [name, key] of Object.entries(keys)) {
    const value = named.get(name);
    // cbor-x would write an integer beyond 32 bits, such as a long uptime, as a float.
    const isWide = Number.isSafeInteger(value) && Math.abs(value as number) >= 2 ** 32;
    if (value !== undefined) map.set(key, isWide ? BigInt(value as number) : value);
  }
  return map;
}

function numberedBlock(block: SensorBlock): Map<number, unknown> {
  const chans = block.chans.map((channel) => numbered(channel, CHANNEL_KEYS));
  return numbered({ ...block, chans }, SENSOR_KEYS);
}

function jsonForm(this: Record<string, unknown>, key: string, value: unknown): unknown {
  // By now `value` has been through Buffer's own toJSON.
  const original = this[key];
  if (Buffer.isBuffer(original)) return original.toString('hex');
  if (typeof value === 'bigint') return Number(value);
  return value instanceof Map ? Object.fromEntries(value) : value;
}

/** A frame and its topic. The CBOR form is untagged and of definite length; the JSON form is the firmware's. */
export function encodeFrame(frame: FrameToSend, encoding: Encoding = 'cbor'): OutgoingFrame {
  const fields = {
    ...frame,
    ver: VERSION,
    typ: FRAME_TYPES[frame.type],
    seq: frame.seq ?? 0,
    t_up_ms: frame.t_up_ms ?? 0,
    ...(frame.type === 'telemetry' && { sensors: frame.sensors.map(numberedBlock) }),
    ...(frame.type === 'command' && { op: OPERATIONS[frame.op] }),
  };
  const map = numbered(fields, FRAME_KEYS);
  return {
    topic: topicFor(frame.type, frame.nid, frame.type === 'command' ? frame.target_sid : undefined),
    payload: encoding === 'cbor' ? cbor.encode(map) : Buffer.from(JSON.stringify(map, jsonForm)),
  };
}
