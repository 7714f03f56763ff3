import type { CriticalRelay, MeshHeat, MeshLink, MeshObserver, MeshRoute } from '../mesh.js';

/** The first message on `/api/v1/mesh/live`. */
export interface MeshSnapshot {
  type: 'snapshot';
  now: number;
  /** The newest of the last two minutes. */
  routes: MeshRoute[];
  links: MeshLink[];
  heat: MeshHeat[];
  observers: MeshObserver[];
  critical: CriticalRelay[];
}

/** One comes at least every five seconds. */
export interface MeshChanges {
  type: 'changes';
  now: number;
  routes: MeshRoute[];
  /** The links that changed. One with no packets either way has ended. */
  links: MeshLink[];
  /** Each of these is whole, and present only when it changed. */
  heat?: MeshHeat[];
  observers?: MeshObserver[];
  critical?: CriticalRelay[];
}

export type MeshMessage = MeshSnapshot | MeshChanges;
