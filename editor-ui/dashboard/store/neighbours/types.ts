import type {
  CriticalRelay,
  MeshNeighbours,
  MeshObserver,
  MeshStats,
} from '../../../../runtime/model/mesh.js';
import type { Loading } from '../loading.js';

export type NeighbourKind = MeshNeighbours['kind'];

export interface MeshOverview {
  stats: MeshStats;
  observers: MeshObserver[];
  critical: CriticalRelay[];
  /** The pairs of one kind, as there may be thousands. */
  kind: NeighbourKind;
  pairs: MeshNeighbours[];
}

export interface NeighboursState extends Loading {
  /** The kind that the viewer has asked for. */
  kind: NeighbourKind;
  overview: MeshOverview | null;
}
