import type { PeerKeys } from '../keys/peer-keys.js';
import { PORT } from '../messages/enums.js';
import { isJsonPacket, type Packet } from '../packet.js';
import { atak } from './atak.js';
import { mapReport, nodeInfo, nodeStatus } from './identity.js';
import { neighbourInfo, routing, traceroute } from './network.js';
import { admin, opaque } from './opaque.js';
import type { Fact, Port } from './port.js';
import { position } from './position.js';
import { detection, paxcounter, rangeTest } from './sensors.js';
import { storeForward } from './store-forward.js';
import { telemetry } from './telemetry.js';
import { alert, text } from './text.js';
import { waypoint } from './waypoint.js';

const PORTS = new Map<number, Port>([
  [PORT.text, text],
  [PORT.position, position],
  [PORT.nodeInfo, nodeInfo],
  [PORT.routing, routing],
  [PORT.admin, admin],
  [PORT.waypoint, waypoint],
  [PORT.detection, detection],
  [PORT.alert, alert],
  [PORT.paxcounter, paxcounter],
  [PORT.nodeStatus, nodeStatus],
  [PORT.storeForward, storeForward],
  [PORT.rangeTest, rangeTest],
  [PORT.telemetry, telemetry],
  [PORT.traceroute, traceroute],
  [PORT.neighbourInfo, neighbourInfo],
  [PORT.atak, atak],
  [PORT.mapReport, mapReport],
]);

export function portOf(portnum: number): Port {
  return PORTS.get(portnum) ?? opaque;
}

export function factsOf(packet: Packet, time: number, peers: PeerKeys): Fact[] {
  if (packet.portnum === null || packet.decoded === undefined) return [];
  const port = portOf(packet.portnum);
  const context = { packet, time, peers };
  if (isJsonPacket(packet)) return port.jsonFacts?.(packet.decoded, context) ?? [];
  return port.facts(packet.decoded, context);
}
