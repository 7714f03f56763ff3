import type { MeshPeer, MeshPeers } from '../../../../runtime/model/mesh.js';
import type { MeshState } from './types.js';

export const isMeshNetwork = (namespace: string): boolean =>
  namespace === 'meshcore' || namespace === 'meshtastic';

/** The same for both directions. No id holds a line break. */
export function pairId(one: string, other: string): string {
  return one < other ? `${one}\n${other}` : `${other}\n${one}`;
}

export function peersOf({ links }: MeshState, id: string): MeshPeers {
  const [incoming, outgoing]: [MeshPeer[], MeshPeer[]] = [[], []];
  for (const { a, b, forward, backward, lastTime } of links.values()) {
    if (a !== id && b !== id) continue;
    const [entity, received, sent] = a === id ? [b, backward, forward] : [a, forward, backward];
    if (received > 0) incoming.push({ entity, count: received, lastTime });
    if (sent > 0) outgoing.push({ entity, count: sent, lastTime });
  }
  const busiestFirst = (x: MeshPeer, y: MeshPeer): number => y.count - x.count;
  return { incoming: incoming.sort(busiestFirst), outgoing: outgoing.sort(busiestFirst) };
}
