// A node as a simulated radio knows it, and how it answers.
import { SECOND } from '../../model/time.js';
import { nodeIdOf } from '../../protocols/meshtastic/address.js';
import type { NodeInfo } from '../../protocols/meshtastic/messages/client.js';
import { PORT, ROUTING } from '../../protocols/meshtastic/messages/enums.js';
import type { Data } from '../../protocols/meshtastic/messages/envelope.js';
import { Position, RouteDiscovery, Routing, User } from '../../protocols/meshtastic/messages/payloads.js';
import { Telemetry } from '../../protocols/meshtastic/messages/telemetry.js';
import { tryDecode } from '../../protocols/meshtastic/protobuf/decode.js';
import { encode } from '../../protocols/meshtastic/protobuf/encode.js';

export interface Peer {
  node: number;
  user: User;
  position?(time: number): Position;
  telemetry?(time: number): Telemetry[];
  /** The way from the radio, and the signal of the last hop back. Nothing while it is out of reach. */
  path(time: number): { relays: number[]; rssi: number; snr: number } | undefined;
  /** What its owner writes back to a text. */
  reply?: string;
}

const SNR_UNITS_PER_DB = 4;

export function routingData(error_reason: number, request_id: number | undefined): Data {
  return { portnum: PORT.routing, payload: encode(Routing, { error_reason }), request_id };
}

function userOf({ node, user }: Peer): User {
  return { id: nodeIdOf(node), ...user };
}

export function listEntryOf(peer: Peer, heardAt: number): NodeInfo {
  return {
    num: peer.node,
    user: userOf(peer),
    position: peer.position?.(heardAt),
    device_metrics: peer.telemetry?.(heardAt).find((report) => report.device_metrics)?.device_metrics,
    last_heard: Math.floor(heardAt / SECOND),
  };
}

function responseOf(
  peer: Peer,
  { portnum, payload = Buffer.alloc(0) }: Data,
  time: number,
): Buffer | undefined {
  switch (portnum) {
    case PORT.nodeInfo:
      return encode(User, userOf(peer));
    case PORT.position:
      return peer.position && encode(Position, peer.position(time));
    case PORT.telemetry: {
      // The request is an empty report of the kind that is wanted.
      const wanted = Object.keys(tryDecode(Telemetry, payload) ?? {});
      const report = peer.telemetry?.(time).find((report) => wanted.some((variant) => variant in report));
      return report && encode(Telemetry, report);
    }
    case PORT.traceroute: {
      const { relays, snr } = peer.path(time)!;
      const snrs = [...relays, peer.node].map(() => snr * SNR_UNITS_PER_DB);
      return encode(RouteDiscovery, {
        route: relays,
        snr_towards: snrs,
        route_back: relays.toReversed(),
        snr_back: snrs,
      });
    }
    default:
      return undefined;
  }
}

/** To a packet that has reached it. A response takes the place of the acknowledgement. */
export function answerOf(peer: Peer, request: Data, id: number | undefined, time: number): Data {
  if (!request.want_response) return routingData(ROUTING.none, id);
  const payload = responseOf(peer, request, time);
  return payload
    ? { portnum: request.portnum, payload, request_id: id }
    : routingData(ROUTING.noResponse, id);
}
