import type { Json, Level, Observation } from '../../../model/observation.js';
import { defined } from '../../shared/defined.js';
import type { PeerKeys } from '../keys/peer-keys.js';
import type { EnvelopePacket } from '../packet.js';

type Without<Union, Keys extends PropertyKey> = Union extends unknown ? Omit<Union, Keys> : never;

/** One thing that a packet says. It is about the sender, unless the body names another `entity`. */
export interface Fact {
  /** Tells it from the packet's other facts. It may hold only what is the same in every copy, JSON included. */
  key: string;
  body: Without<Observation, 'id' | 'time' | 'source'>;
}

export interface Context {
  packet: Pick<EnvelopePacket, 'from' | 'to' | 'portnum' | 'request_id' | 'reply_id' | 'emoji'>;
  /** Receipt time. */
  time: number;
  peers: PeerKeys;
}

/** How one port's payload is read. */
export interface Port<Payload extends object = object> {
  /** Returns a value fit for JSON, or throws `InputError`. */
  decode(bytes: Buffer): Payload;
  facts(payload: Payload, context: Context): Fact[];
  /** The same facts, under the same keys, from the JSON uplink's `payload`. */
  jsonFacts?(payload: Json, context: Context): Fact[];
}

export type Details = Record<string, Json | undefined>;

export function toJson(details: Details): Record<string, Json> {
  return defined(details) as Record<string, Json>;
}

export function event(key: string, name: string, level: Level, data: Details): Fact {
  return { key, body: { kind: 'event', name, level, data: toJson(data) } };
}

export function reading(key: string, values: Record<string, Json>, units?: Record<string, string>): Fact {
  return { key, body: units ? { kind: 'reading', values, units } : { kind: 'reading', values } };
}
