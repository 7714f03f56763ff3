import { namespaceOf, type Observation } from '../../model/observation.js';
import { restrictionsOf, UNRESTRICTED } from '../../model/restrictions.js';

const OPEN_MESHCORE_PACKETS = ['advert', 'trace'];

/** Whether the route and links that this tells of may be shown to anyone. */
export function isPublicTraffic(observation: Observation): boolean {
  if (restrictionsOf(observation.source) !== UNRESTRICTED) return false;
  if (observation.kind !== 'sighting' || namespaceOf(observation.receiver) !== 'meshcore') return true;
  // MeshCore's paths are in the clear, so no reception is marked private. Only a public channel names a sender.
  return OPEN_MESHCORE_PACKETS.includes(observation.packetType ?? '') || observation.sender !== undefined;
}
