import type { Observation, Sighting } from '../../model/observation.js';
import type { Signal } from '../../model/tracking.js';

/** These relay packets, so a sighting that does not say how far it came may have measured a relay. */
export const MESH_PROTOCOLS = ['meshtastic', 'meshcore'];

function isDirect({ hops, path, source, secondHand }: Sighting): boolean {
  if (secondHand) return false;
  return hops === undefined ? !path?.length && !MESH_PROTOCOLS.includes(source.protocol) : hops === 0;
}

/** Undefined unless it is a sighting whose strength tells how far the sender is from the receiver. */
export function signalOf(observation: Observation): Signal | undefined {
  if (observation.kind !== 'sighting') return undefined;
  const { time, entity: target, receiver, rssi } = observation;
  if (target === undefined || target === receiver || rssi === undefined) return undefined;
  return isDirect(observation) ? { time, target, receiver, rssi } : undefined;
}
