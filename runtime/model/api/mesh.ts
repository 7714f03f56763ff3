import { Optional, type Static, Type } from '@sinclair/typebox';
import {
  type CriticalRelay,
  type MeshHeat,
  type MeshLink,
  type MeshObserver,
  type MeshRoute,
  NEIGHBOUR_KINDS,
} from '../mesh.js';
import { EntityId } from '../observation.js';
import { OneOf, Shape } from '../schema.js';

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
  /** The mesh nodes outside the boundary, which the map leaves out. */
  outside?: string[];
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
  outside?: string[];
}

export type MeshMessage = MeshSnapshot | MeshChanges;

export const NeighbourQuery = Shape({ kind: Optional(OneOf(NEIGHBOUR_KINDS)), entity: Optional(EntityId) });

/** The body of `POST /mesh/neighbours`. `DELETE /mesh/neighbours/{a}/{b}` undoes it. */
export const NeighbourPair = Shape({ a: EntityId, b: EntityId });
export type NeighbourPair = Static<typeof NeighbourPair>;

export const OVERRIDE_KINDS = ['roles', 'positions', 'neighbours'] as const;
export type OverrideKind = (typeof OVERRIDE_KINDS)[number];

/** The reply of `POST /mesh/overrides`, whose body is the file. Its content tells its kind. */
export const OverrideReport = Shape({
  kind: OneOf(OVERRIDE_KINDS),
  imported: Type.Integer(),
  skipped: Type.Array(Shape({ entry: Type.String(), reason: Type.String() })),
});
export type OverrideReport = Static<typeof OverrideReport>;
