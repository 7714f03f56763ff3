import { Encoder } from 'cbor-x';
import type { OutgoingFrame } from '../../model/frame.js';
import type { Json } from '../../model/observation.js';
import type { JsonObject } from './values.js';
import {
  CHANNEL_KEYS,
  type Encoding,
  FRAME_KEYS,
  FRAME_TYPES,
  groupTopic,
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

export interface CommandBody {
  type: 'command';
  mid: Buffer;
  op: Operation;
  args: JsonObject;
  target_sid?: string;
}

export type FrameBody =
  | { type: 'telemetry'; sensors: SensorBlock[]; meta?: JsonObject }
  | { type: 'inventory'; hw: string; fw: string; caps: string[]; net?: JsonObject }
  | CommandBody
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

/** cbor-x would write an integer beyond 32 bits, such as a long uptime, as a float. */
function widened(value: unknown): unknown {
  const isWide = Number.isSafeInteger(value) && (Number(value) >= 2 ** 32 || Number(value) < -(2 ** 31));
  return isWide ? BigInt(value as number) : value;
}

/** Objects become maps, since cbor-x gives a meaning to keys such as `constructor`. */
function plain(value: Json): unknown {
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== 'object' || value === null) return widened(value);
  return new Map(Object.entries(value).map(([key, child]) => [key, plain(child)]));
}

/** The fields that are present, under their numbers and in the order of those. */
function numbered(fields: object, keys: Record<string, number>): Map<number, unknown> {
  const named = new Map<string, unknown>(Object.entries(fields));
  const map = new Map<number, unknown>();
  for (const [name, key] of Object.entries(keys)) {
    const value = named.get(name);
    if (value !== undefined) map.set(key, widened(value));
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

function payloadOf(frame: Partial<FrameToSend> & FrameBody, encoding: Encoding): Buffer {
  const fields = {
    ...frame,
    ver: VERSION,
    typ: FRAME_TYPES[frame.type],
    seq: frame.seq ?? 0,
    t_up_ms: frame.t_up_ms ?? 0,
    ...(frame.type === 'telemetry' && { sensors: frame.sensors.map(numberedBlock) }),
    ...(frame.type === 'command' && { op: OPERATIONS[frame.op], args: plain(frame.args) }),
  };
  const map = numbered(fields, FRAME_KEYS);
  return encoding === 'cbor' ? cbor.encode(map) : Buffer.from(JSON.stringify(map, jsonForm));
}

/** A frame and its topic. The CBOR form is untagged and of definite length; the JSON form is the firmware's. */
export function encodeFrame(frame: FrameToSend, encoding: Encoding = 'cbor'): OutgoingFrame {
  return {
    topic: topicFor(frame.type, frame.nid, frame.type === 'command' ? frame.target_sid : undefined),
    payload: payloadOf(frame, encoding),
  };
}

/** It names no node, since every other one would answer `wrong_target`. */
export function encodeGroupCommand(group: string, command: CommandBody): OutgoingFrame {
  return { topic: groupTopic(group), payload: payloadOf(command, 'cbor') };
}
