/** How a route becomes lines. */
import type { MeshRoute } from '../../../../../runtime/model/mesh.js';
import type { Scene, SceneNode } from '../scene.js';

/** `sure` is a radio path. `guess` ends at a node that may be the wrong one. `gap` skips nodes with no place. */
export const LEG_DASHES = { sure: undefined, guess: [8, 6], gap: [2, 5] } as const;

export interface Leg {
  from: SceneNode;
  to: SceneNode;
  kind: keyof typeof LEG_DASHES;
}

/** Packet types that share a colour. */
export const TRAFFIC = {
  message: { token: '--color-series-4', types: ['text', 'group_text', 'group_data'] },
  advert: { token: '--color-series-2', types: ['advert'] },
  trace: { token: '--color-series-5', types: ['trace', 'traceroute', 'path'] },
  other: { token: '--color-series-7', types: [] },
};

export function tokenOf({ packetType }: MeshRoute): string {
  const kind = Object.values(TRAFFIC).find(({ types }) => types.some((type) => type === packetType));
  return (kind ?? TRAFFIC.other).token;
}

/** Only nodes on the map count, so a hidden one is a gap and its place is not given away. */
export function legsOf({ points }: MeshRoute, nodes: Scene['nodes']): Leg[] {
  const legs: Leg[] = [];
  let last: { node: SceneNode; index: number } | undefined;
  for (const [index, { entity, certainty }] of points.entries()) {
    const node = entity === undefined ? undefined : nodes.get(entity);
    if (!node) continue;
    if (last && last.node !== node) {
      const isSure = certainty === 'sure' && points[last.index]!.certainty === 'sure';
      legs.push({
        from: last.node,
        to: node,
        kind: index > last.index + 1 ? 'gap' : isSure ? 'sure' : 'guess',
      });
    }
    last = { node, index };
  }
  return legs;
}
