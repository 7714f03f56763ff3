// The mesh of a simulated radio that is given no other.
import { DEMO_CENTRE } from '../device.js';
import { BOARD } from './mesh-node.js';
import { positionOf } from './packets.js';
import type { Peer } from './peer.js';

function peer(node: number, long_name: string, northDeg: number, relays: number[] | undefined): Peer {
  const { lat, lon } = DEMO_CENTRE;
  return {
    node,
    user: { long_name, short_name: long_name.slice(0, 4).toUpperCase(), hw_model: BOARD.heltecV3 },
    position: (time) => positionOf({ lat: lat + northDeg, lon, fixed: true }, time),
    telemetry: () => [{ device_metrics: { battery_level: 87, voltage: 4.05 } }],
    path: () => relays && { relays, rssi: -84, snr: 7.5 },
  };
}

export const BASE = peer(0xba5e0001, 'Base Station', 0, []);
export const NEIGHBOUR: Peer = {
  ...peer(0xa1b20002, 'Neighbour', 0.01, []),
  reply: 'Heard you, loud and clear',
};
export const HILLTOP = peer(0x0c3d0003, 'Hilltop', 0.04, [NEIGHBOUR.node]);
/** It is in the node list, but out of reach. */
export const WANDERER = peer(0x7e4f0004, 'Wanderer', 0.2, undefined);
