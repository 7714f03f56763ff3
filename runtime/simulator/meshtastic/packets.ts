// Encrypted envelopes as a gateway publishes them, for the demo, the tests and the benchmark.
import type { OutgoingFrame } from '../../model/frame.js';
import { SECOND } from '../../model/time.js';
import { BROADCAST, nodeIdOf } from '../../protocols/meshtastic/address.js';
import { ChannelKey, hashOfName } from '../../protocols/meshtastic/keys/channel-key.js';
import { PORT } from '../../protocols/meshtastic/messages/enums.js';
import { Data, ServiceEnvelope } from '../../protocols/meshtastic/messages/envelope.js';
import { NeighborInfo, Position, User } from '../../protocols/meshtastic/messages/payloads.js';
import { Telemetry } from '../../protocols/meshtastic/messages/telemetry.js';
import { UNITS_PER_DEGREE } from '../../protocols/meshtastic/ports/coordinates.js';
import { encode } from '../../protocols/meshtastic/protobuf/encode.js';

/** One gateway's copy of a packet. Copies with the same `from` and `id` are one packet. */
export interface Copy {
  from: number;
  id: number;
  gateway: number;
  /** Default: everyone. */
  to?: number;
  /** Default: `LongFast`. */
  channel?: string;
  /** Base64. Default: the default key. */
  key?: string;
  /** Default: `msh`. */
  root?: string;
  /** The gateway's clock, in epoch milliseconds. Default: not set. */
  time?: number;
  /** Default: -90 dBm and 6 dB, or no measurement if the sender is the gateway. */
  rssi?: number;
  snr?: number;
  /** Relays on the way, up to 3. Default: 0. */
  hops?: number;
}

export interface Fix {
  lat: number;
  lon: number;
  altitudeM?: number;
  speedMps?: number;
  headingDeg?: number;
  /** Entered by hand, not measured. */
  fixed?: boolean;
  /** Under 32, the position is blurred as a radio does it. */
  precisionBits?: number;
}

const HOP_START = 4;
const OK_TO_MQTT = 1;

export function dataFrame(copy: Copy, data: Data): OutgoingFrame {
  const { from, id, gateway, to = BROADCAST, channel = 'LongFast', root = 'msh', time = 0, hops = 0 } = copy;
  const key = new ChannelKey(Buffer.from(copy.key ?? 'AQ==', 'base64'));
  const isOwn = from === gateway;
  const payload = encode(ServiceEnvelope, {
    packet: {
      from,
      to,
      id,
      channel: hashOfName(channel) ^ key.hash,
      encrypted: key.crypt(encode(Data, { bitfield: OK_TO_MQTT, ...data }), from, id),
      rx_time: Math.floor(time / SECOND),
      rx_rssi: copy.rssi ?? (isOwn ? 0 : -90),
      rx_snr: copy.snr ?? (isOwn ? 0 : 6),
      hop_start: HOP_START,
      hop_limit: HOP_START - hops,
    },
    channel_id: channel,
    gateway_id: nodeIdOf(gateway),
  });
  return { topic: `${root}/2/e/${channel}/${nodeIdOf(gateway)}`, payload };
}

/** The centre of the cell that the top `bits` bits select. */
function coordinate(degrees: number, bits: number): number {
  const exact = Math.round(degrees * UNITS_PER_DEGREE);
  return bits >= 32 ? exact : (exact & (-1 << (32 - bits))) + 2 ** (31 - bits);
}

export function positionOf(fix: Fix, time?: number): Position {
  const { lat, lon, altitudeM, speedMps, headingDeg, fixed, precisionBits = 32 } = fix;
  const scaled = (value: number | undefined, factor: number): number | undefined =>
    value === undefined ? undefined : Math.round(value * factor);
  return {
    latitude_i: coordinate(lat, precisionBits),
    longitude_i: coordinate(lon, precisionBits),
    altitude: scaled(altitudeM, 1),
    time: scaled(time, 1 / SECOND),
    location_source: fixed ? 1 : 2,
    ground_speed: scaled(speedMps, 3.6),
    ground_track: scaled(headingDeg, 1e5),
    precision_bits: precisionBits,
  };
}

export function positionFrame(copy: Copy, fix: Fix): OutgoingFrame {
  return dataFrame(copy, { portnum: PORT.position, payload: encode(Position, positionOf(fix, copy.time)) });
}

export function telemetryFrame(copy: Copy, telemetry: Telemetry): OutgoingFrame {
  return dataFrame(copy, { portnum: PORT.telemetry, payload: encode(Telemetry, telemetry) });
}

export function nodeInfoFrame(copy: Copy, user: User): OutgoingFrame {
  const payload = encode(User, { id: nodeIdOf(copy.from), ...user });
  return dataFrame(copy, { portnum: PORT.nodeInfo, payload });
}

export function neighbourInfoFrame(copy: Copy, neighbors: NeighborInfo['neighbors']): OutgoingFrame {
  const payload = encode(NeighborInfo, { node_id: copy.from, last_sent_by_id: copy.from, neighbors });
  return dataFrame(copy, { portnum: PORT.neighbourInfo, payload });
}

export function textFrame(copy: Copy, text: string): OutgoingFrame {
  return dataFrame(copy, { portnum: PORT.text, payload: Buffer.from(text) });
}
