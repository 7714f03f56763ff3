import type { MeshLink } from '../../model/mesh.js';

export type Pair = Pick<MeshLink, 'a' | 'b'>;
/** Whether a node passes on the packets of others. */
export type Relays = (entity: string) => boolean;
/** Each node's neighbours. */
export type Graph = Map<string, string[]>;

const SILENT_ROLES = ['companion', 'sensor', 'client_mute'];

/** A node of unknown role counts as a relay, as do rooms and Meshtastic clients. */
export const roleRelays = (role: string | undefined): boolean =>
  !SILENT_ROLES.includes(role?.toLowerCase() ?? '');

/** One companion that loses its repeater is no split: it may just have been carried elsewhere. */
export const isSplit = (relaysCutOff: number, nodesCutOff: number): boolean =>
  relaysCutOff > 0 || nodesCutOff > 1;

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export function graphOf(links: Iterable<Pair>): Graph {
  const graph: Graph = new Map();
  for (const { a, b } of links) {
    if (a === b) continue;
    append(graph, a, b);
    append(graph, b, a);
  }
  return graph;
}

/** The groups of `members` that are joined by links among themselves. */
export function piecesOf(graph: Graph, members: Iterable<string>): string[][] {
  const left = new Set(members);
  const pieces: string[][] = [];
  for (const first of left) {
    left.delete(first);
    const piece = [first];
    for (const node of piece) {
      for (const next of graph.get(node) ?? []) if (left.delete(next)) piece.push(next);
    }
    pieces.push(piece);
  }
  return pieces;
}

/** The nodes, and all that are one link from them. */
export function reachOf(graph: Graph, nodes: string[]): Set<string> {
  const reach = new Set(nodes);
  for (const node of nodes) for (const next of graph.get(node) ?? []) reach.add(next);
  return reach;
}
