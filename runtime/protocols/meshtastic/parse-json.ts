import { InputError } from '../../model/errors.js';
import { checkDepth } from '../../model/limits.js';
import type { Json } from '../../model/observation.js';
import { conceal } from '../antihunter/commands/conceal.js';
import { defined } from '../shared/defined.js';
import { PORT } from './messages/enums.js';
import type { DownlinkRequest, JsonPacket } from './packet.js';
import { fromJson, isRecord } from './protobuf/from-json.js';
import { table } from './protobuf/table.js';

const PORT_BY_TYPE = new Map<string, number>([
  ['text', PORT.text],
  ['gpios_changed', PORT.remoteHardware],
  ['gpios_read_reply', PORT.remoteHardware],
  ['position', PORT.position],
  ['nodeinfo', PORT.nodeInfo],
  ['waypoint', PORT.waypoint],
  ['detection', PORT.detection],
  ['paxcounter', PORT.paxcounter],
  ['telemetry', PORT.telemetry],
  ['traceroute', PORT.traceroute],
  ['neighborinfo', PORT.neighbourInfo],
]);

/** Never on the wire as protobuf: the table only gives the JSON properties their types. */
const Uplink = table('Uplink', {
  from: [1, 'uint32'],
  to: [2, 'uint32'],
  id: [3, 'uint32'],
  sender: [4, 'string'],
  timestamp: [5, 'uint32'],
  type: [6, 'string'],
  rssi: [7, 'int32'],
  snr: [8, 'float'],
  hops_away: [9, 'uint32'],
  hop_start: [10, 'uint32'],
  channel: [11, 'uint32'],
});

function malformed(cause: string): InputError {
  return new InputError('malformed', `Not a valid Meshtastic JSON packet: ${cause}`);
}

function readObject(bytes: Buffer): Record<string, unknown> {
  let json: unknown;
  try {
    json = JSON.parse(bytes.toString());
  } catch {
    // The parser's own message quotes the input.
    throw malformed('it is not JSON');
  }
  checkDepth(json);
  if (!isRecord(json)) throw malformed('it is not an object');
  return json;
}

function concealed(payload: unknown): unknown {
  const isText = isRecord(payload) && typeof payload.text === 'string';
  return isText ? { ...payload, text: conceal(payload.text as string) } : payload;
}

/** The gateway's own number for the packet's channel, which only a JSON downlink has a use for. */
export function slotIn(bytes: Buffer): number | undefined {
  return fromJson(Uplink, readObject(bytes)).channel;
}

export function parseJson(bytes: Buffer): JsonPacket | DownlinkRequest {
  const json = readObject(bytes);
  const {
    from,
    to,
    id,
    sender,
    timestamp = 0,
    type,
    rssi,
    snr,
    hops_away,
    hop_start,
  } = fromJson(Uplink, json);
  if (type === 'sendtext' || type === 'sendposition') return { downlink: type };
  if (from === undefined || to === undefined || id === undefined) {
    throw malformed('from, to and id must be 32-bit numbers');
  }
  if (type === undefined || !sender) throw malformed('type and sender must be text');
  return defined({
    from,
    to,
    id,
    gateway_id: sender,
    rx_time: timestamp,
    type,
    portnum: PORT_BY_TYPE.get(type) ?? null,
    rx_rssi: rssi,
    rx_snr: snr,
    hops_away,
    hop_start,
    decoded: concealed(json.payload) as Json | undefined,
  });
}
