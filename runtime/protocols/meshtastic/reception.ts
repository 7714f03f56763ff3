import type { Sighting } from '../../model/observation.js';
import { isJsonPacket, type Packet } from './packet.js';

export type Signal = Pick<Sighting, 'rssi' | 'snr' | 'hops'>;

const MAX_HOPS = 7;

function hopsOf(packet: Packet): number | undefined {
  if (isJsonPacket(packet)) return (packet.hops_away ?? 0) <= MAX_HOPS ? packet.hops_away : undefined;
  const { hop_start: start, hop_limit: left, bitfield } = packet;
  if (left > start || start > MAX_HOPS) return undefined;
  // Old firmware sends no hop_start. Firmware that sends a bitfield does, so its 0 is real.
  if (start === 0) return bitfield === undefined ? undefined : 0;
  // The public broker zeroes hop_limit, which looks just like a packet that has used all its hops.
  return left === 0 && !packet.by_radio ? undefined : start - left;
}

/** How the gateway's radio heard the packet. `hops` is 0 only where the RSSI tells the distance to the sender. */
export function signalOf(packet: Packet): Signal {
  const signal: Signal = {};
  const cameOverNetwork = !isJsonPacket(packet) && (packet.via_mqtt || packet.transport_mechanism);
  if (cameOverNetwork) return signal;
  if (packet.rx_rssi) {
    signal.rssi = packet.rx_rssi;
    signal.snr = packet.rx_snr ?? 0;
  }
  const hops = hopsOf(packet);
  if (hops !== undefined && (hops > 0 || packet.rx_rssi)) signal.hops = hops;
  return signal;
}
