/** What a visitor has been told, and the scene that the map's layers draw from it. */
import type { PublicMessage, PublicNode } from '../../../../runtime/model/api/public-view.js';
import { markedRole } from '../../../components/map/roles.js';
import { statusAt } from '../../store/devices/selectors.js';
import { meshSlice, NO_MESH } from '../../store/mesh/slice.js';
import type { MeshState } from '../../store/mesh/types.js';
import type { Scene, SceneNode } from '../map/scene.js';

export interface Picture {
  nodes: ReadonlyMap<string, PublicNode>;
  mesh: MeshState;
}

export const NO_PICTURE: Picture = { nodes: new Map(), mesh: NO_MESH };

export function withMessage(known: Picture, message: PublicMessage): Picture {
  const nodes = new Map(message.type === 'snapshot' ? [] : known.nodes);
  for (const node of message.nodes) nodes.set(node.id, node);
  for (const id of message.removed) nodes.delete(id);
  const received = meshSlice.actions.wsMessageReceived({ ...message, heat: [], observers: [], critical: [] });
  return { nodes, mesh: meshSlice.reducer(known.mesh, received) };
}

function sceneNodeOf(node: PublicNode, now: number): SceneNode {
  const { id, name, namespace, lat, lon, accuracyM, lastSeen } = node;
  return {
    id,
    name,
    namespace,
    lat,
    lon,
    role: markedRole(node.role),
    status: statusAt(node, now),
    heardAt: lastSeen,
    estimated: false,
    fix: { lat, lon, accuracyM, method: 'gps', time: lastSeen },
  };
}

export function sceneOf({ nodes, mesh }: Picture, now: number, mutedNetworks: ReadonlySet<string>): Scene {
  const shown = [...nodes.values()].filter(({ namespace }) => !mutedNetworks.has(namespace));
  return {
    time: now,
    live: true,
    isPublic: true,
    spanMs: 0,
    nodes: new Map(shown.map((node) => [node.id, sceneNodeOf(node, now)])),
    trails: {},
    links: new Map(),
    mesh,
  };
}
