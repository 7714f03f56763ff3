import type { PublicNode } from '../../../../runtime/model/api/public-view.js';
import { markedRole } from '../../../components/map/roles.js';
import { statusAt } from '../../store/devices/selectors.js';
import type { Picture } from '../../store/visit/index.js';
import type { Scene, SceneNode } from '../map/scene.js';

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

/** What the map's layers draw from. */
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
