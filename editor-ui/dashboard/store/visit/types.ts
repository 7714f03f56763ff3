import type { PublicInfo, PublicNode } from '../../../../runtime/model/api/public-view.js';
import type { Loading } from '../loading.js';
import type { MeshState } from '../mesh/types.js';

/** What the public is told. */
export interface Picture {
  nodes: ReadonlyMap<string, PublicNode>;
  mesh: MeshState;
}

/** A visit to the public view. */
export interface VisitState extends Loading {
  /** Undefined until the gateway has said, and null when it has no public view. */
  info?: PublicInfo | null;
  picture: Picture;
  lost: boolean;
}
