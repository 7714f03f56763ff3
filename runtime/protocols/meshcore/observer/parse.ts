// What observers publish, usually under `meshcore/<area>/<observer's key>/<kind>`.
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../model/errors.js';
import type { Frame } from '../../../model/frame.js';
import type { Place } from '../../../model/geo.js';
import { checkDepth, checkSize } from '../../../model/limits.js';
import type { Reception } from '../air/facts.js';
import { ASIDE, type Packet } from '../air/packet.js';
import type { PacketParser } from '../air/parser.js';
import { type CoordinateMode, findPlace, placeInText, takesCoordinates } from './coordinates.js';
import { type Fields, isFields, keyOf, nameOf, numberOf, objectsIn } from './fields.js';
import { findPacketBytes, packetBytesOf } from './packet-bytes.js';
import { readStatus, type Status } from './status.js';

export type FeedMessage = { observer?: string } & (
  | ({ feed: 'packet'; reception: Reception } & Packet)
  | ({ feed: 'status' } & Status)
  | ({ feed: 'coordinates'; node?: string; name?: string; taken: boolean } & Place)
  | { feed: 'heartbeat' | 'debug' | 'sent' | 'empty' | 'other' }
);

const NODE_KEYS = ['device_id', 'public_key', 'pubkey', 'id', 'from'];
const RSSI_DBM = { least: -200, most: 20 };
const SNR_DB = { least: -40, most: 40 };

/** Undefined for binary. A packet is never all printable: short of 32 hops, its second byte is not. */
export function textIn(payload: Buffer): string | undefined {
  // Firmware in C may send its string's terminator along.
  const isJsonWithNul = payload.at(-1) === 0 && payload.at(-2) === '}'.charCodeAt(0);
  const bytes = isJsonWithNul ? payload.subarray(0, -1) : payload;
  if (!isUtf8(bytes)) return undefined;
  const text = bytes.toString().trim();
  return text.startsWith('{') || !/[^\P{Cc}\t\r\n]/u.test(bytes.toString()) ? text : undefined;
}

function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new InputError('malformed', "The observer's message starts like JSON, but is not");
  }
  checkDepth(value);
  return value;
}

function measured(value: unknown, { least, most }: typeof SNR_DB): number | undefined {
  const number = numberOf(value);
  return number !== undefined && number >= least && number <= most ? number : undefined;
}

export class FeedParser {
  constructor(
    private readonly packets: PacketParser,
    private readonly coordinates: CoordinateMode = 'topic',
  ) {}

  parse({ topic = '', payload }: Frame): FeedMessage {
    checkSize(payload);
    const levels = topic.split('/');
    const kind = levels.at(-1)!.toLowerCase();
    const inTopic = levels.map(keyOf).findLast(Boolean);
    if (payload.length === 0) return { feed: 'empty', observer: inTopic };
    if (kind === 'internal') return { feed: 'heartbeat', observer: inTopic };
    if (kind === 'debug') return { feed: 'debug', observer: inTopic };

    const text = textIn(payload);
    if (text === undefined) return this.packet(payload, inTopic, {});
    const content = /^[{[]/.test(text) ? parseJson(text) : text;
    if (isFields(content)) return this.fromFields(content, topic, kind, inTopic ?? keyOf(content.origin_id));
    if (kind === 'status') return { feed: 'status', observer: inTopic, ...readStatus({ status: content }) };
    const bytes = packetBytesOf(content);
    return bytes ? this.packet(bytes, inTopic, {}) : this.place(placeInText(content), topic, inTopic, []);
  }

  private fromFields(fields: Fields, topic: string, kind: string, observer: string | undefined): FeedMessage {
    const { type, direction, status } = fields;
    // The bridge shares the topic root, and the `raw` of its telemetry is no packet.
    if (typeof type === 'string' && type.startsWith('EventType.')) return { feed: 'other' };
    if (type === 'DEBUG') return { feed: 'debug', observer };
    // Its `raw` is whatever was last received.
    if (nameOf(direction)?.toLowerCase() === 'tx') return { feed: 'sent', observer };
    if (kind === 'status') return { feed: 'status', observer, ...readStatus(fields) };

    const objects = objectsIn(fields);
    const bytes = findPacketBytes(objects);
    if (bytes) return this.packet(bytes, observer, fields);
    const place = findPlace(objects);
    if (!place && nameOf(status) && fields.origin_id)
      return { feed: 'status', observer, ...readStatus(fields) };
    return this.place(place, topic, observer, objects);
  }

  private packet(bytes: Buffer, observer: string | undefined, fields: Fields): FeedMessage {
    const packet = this.packets.parse(bytes);
    if (!packet.valid) throw new InputError('malformed', packet[ASIDE].fault);
    const reception = {
      snr: measured(fields.SNR ?? fields.snr, SNR_DB),
      rssi: measured(fields.RSSI ?? fields.rssi, RSSI_DBM),
    };
    return { feed: 'packet', observer, reception, ...packet };
  }

  private place(
    place: Place | undefined,
    topic: string,
    observer: string | undefined,
    objects: Fields[],
  ): FeedMessage {
    if (!place) return { feed: 'other', observer };
    const [fields = {}] = objects;
    const ids = NODE_KEYS.map((key) => fields[key]).filter((id) => typeof id === 'string');
    // Coordinates that name another device are not the observer's own, even if that name is no key.
    const node = ids.length > 0 ? ids.map(keyOf).find(Boolean) : observer;
    const taken = takesCoordinates(this.coordinates, topic, objects);
    return { feed: 'coordinates', observer, node, name: nameOf(fields.name), ...place, taken };
  }
}
