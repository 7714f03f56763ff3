import type {
  CriticalRelay,
  MeshHeat,
  MeshLink,
  MeshObserver,
  MeshPeers,
  MeshRoute,
} from '../../../../runtime/model/mesh.js';
import type { Loading } from '../loading.js';

export interface MeshState {
  /** `lost` until the socket is back; what it had brought stays. */
  connection: 'closed' | 'open' | 'lost';
  /** The newest first. */
  routes: MeshRoute[];
  /** By `pairId`. */
  links: ReadonlyMap<string, MeshLink>;
  heat: MeshHeat[];
  observers: MeshObserver[];
  critical: CriticalRelay[];
  /** The nodes beyond the boundary. Null until the first message; then it outlasts the socket. */
  outside: string[] | null;
}

export interface PeersState extends Loading {
  /** Of the node that was last asked about. */
  latest: (MeshPeers & { entity: string }) | null;
}
