import { InputError } from '../../model/errors.js';
import { readPayload } from './payload.js';
import { readSamples, type Sample } from './samples.js';
import {
  asBoolean,
  asCounter,
  asHex,
  asInteger,
  asList,
  asObject,
  asText,
  type Counter,
  fieldsOf,
  type JsonObject,
} from './values.js';
import {
  type Encoding,
  FRAME_KEYS,
  FRAME_TYPES,
  type FrameType,
  nameOf,
  nodeOfTopic,
  type Operation,
  OPERATIONS,
  VERSION,
} from './wire.js';

interface Envelope<Type extends FrameType> {
  ok: true;
  encoding: Encoding;
  type: Type;
  /** The sender, or the target of a command. */
  nid: string;
  seq: Counter;
  t_up_ms: Counter;
  mid?: string;
}

export interface Telemetry extends Envelope<'telemetry'> {
  samples: Sample[];
  meta?: JsonObject;
  /** How many sensor blocks and channels were left out. Not enumerable, since it is no field of the frame. */
  readonly unreadable?: number;
}

export interface Inventory extends Envelope<'inventory'> {
  hw: string;
  fw: string;
  caps: string[];
  net: JsonObject;
}

export interface Ack extends Envelope<'ack'> {
  ack_mid: string;
  rc: number;
  detail: string | null;
  applied_cfg_id: string | null;
  reboot_required: boolean | null;
}

export interface Command extends Envelope<'command'> {
  /** The number itself, for an operation that has no name. */
  op: Operation | number | null;
  args: JsonObject;
  target_sid: string | null;
}

export type SensorFrame = Telemetry | Inventory | Ack | Command;

type Field = (name: keyof typeof FRAME_KEYS) => unknown;

function quoted(id: string): string {
  return JSON.stringify(id.slice(0, 60));
}

function readEnvelope(field: Field, encoding: Encoding, topic?: string): Envelope<FrameType> {
  if (asInteger(field('ver') ?? VERSION) !== VERSION)
    throw new InputError('unsupported_version', `The frame's version (key 0) is not ${VERSION}`);

  const type = nameOf(FRAME_TYPES, asInteger(field('typ')));
  if (!type) throw new InputError('unknown_type', "The frame's type (key 1) is not 1, 2, 3 or 4");

  const nid = asText(field('nid'));
  if (!nid) throw new InputError('missing_node_id', 'The frame has no node id (key 2, as text)');

  const named = nodeOfTopic(topic ?? '') ?? nid;
  if (named !== nid)
    throw new InputError('node_mismatch', `The frame names node ${quoted(nid)}, its topic ${quoted(named)}`);

  const seq = asCounter(field('seq')) ?? 0;
  const t_up_ms = asCounter(field('t_up_ms')) ?? 0;
  const mid = asHex(field('mid'));
  return { ok: true, encoding, type, nid, seq, t_up_ms, ...(mid !== undefined && { mid }) };
}

function readTelemetry(field: Field, envelope: Envelope<FrameType>): Telemetry {
  const { samples, unreadable } = readSamples(field('sensors'), envelope.t_up_ms);
  const meta = asObject(field('meta'));
  const telemetry: Telemetry = { ...envelope, type: 'telemetry', samples, ...(meta && { meta }) };
  return unreadable > 0 ? Object.defineProperty(telemetry, 'unreadable', { value: unreadable }) : telemetry;
}

function readInventory(field: Field, envelope: Envelope<FrameType>): Inventory {
  return {
    ...envelope,
    type: 'inventory',
    hw: asText(field('hw')) ?? '',
    fw: asText(field('fw')) ?? '',
    caps: asList(field('caps'))?.filter((capability) => typeof capability === 'string') ?? [],
    net: asObject(field('net')) ?? {},
  };
}

function readAck(field: Field, envelope: Envelope<FrameType>): Ack {
  // The default means success, so a garbled result must not fall back on it.
  const rc = asInteger(field('rc') ?? 0);
  if (rc === undefined) throw new InputError('malformed', "The ack's result (key 41) is not an integer");
  return {
    ...envelope,
    type: 'ack',
    ack_mid: asHex(field('ack_mid')) ?? '',
    rc,
    detail: asText(field('detail')) ?? null,
    applied_cfg_id: asText(field('applied_cfg_id')) ?? null,
    reboot_required: asBoolean(field('reboot_required')) ?? null,
  };
}

function readCommand(field: Field, envelope: Envelope<FrameType>): Command {
  const op = asInteger(field('op'));
  return {
    ...envelope,
    type: 'command',
    op: nameOf(OPERATIONS, op) ?? op ?? null,
    args: asObject(field('args')) ?? {},
    target_sid: asText(field('target_sid')) ?? null,
  };
}

const BODY_READERS = {
  telemetry: readTelemetry,
  inventory: readInventory,
  ack: readAck,
  command: readCommand,
};

export function parseFrame(payload: Buffer, topic?: string): SensorFrame {
  const { encoding, value } = readPayload(payload);
  const field = fieldsOf(value, FRAME_KEYS);
  if (!field) throw new InputError('not_a_map', 'The payload is valid CBOR, but not a map');
  const envelope = readEnvelope(field, encoding, topic);
  return BODY_READERS[envelope.type](field, envelope);
}
