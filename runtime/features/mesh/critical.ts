import type { CriticalRelay } from '../../model/mesh.js';
import { type Graph, graphOf, isSplit, type Pair, piecesOf, reachOf, type Relays } from './relay-graph.js';

export { roleRelays } from './relay-graph.js';

/** A relay, as a depth-first search meets it. */
interface Visit {
  entity: string;
  parent?: Visit;
  order: number;
  /** The earliest visit that a link from its subtree leads to. */
  low: number;
  /** Relays in its subtree. */
  size: number;
  /** The nearest relay that lies on every way from it to the root. */
  gate?: Visit;
  /** Relays that have no way to the root but through it, and the largest piece of them. */
  behind: number;
  largestBehind: number;
  /** The same, of nodes that do not relay. */
  leaves: number;
}

/** In the order of the search. It keeps its own stack, since a chain of relays may be thousands long. */
function search(graph: Graph, relays: Set<string>, root: string): Map<string, Visit> {
  const visits = new Map<string, Visit>();
  const stack: { visit: Visit; next: number }[] = [];
  const enter = (entity: string, parent?: Visit): void => {
    const order = visits.size;
    const visit = { entity, parent, order, low: order, size: 1, behind: 0, largestBehind: 0, leaves: 0 };
    visits.set(entity, visit);
    stack.push({ visit, next: 0 });
  };
  enter(root);
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { visit } = top;
    const neighbour = graph.get(visit.entity)![top.next++];
    if (neighbour !== undefined) {
      const known = visits.get(neighbour);
      if (known) visit.low = Math.min(visit.low, known.order);
      else if (relays.has(neighbour)) enter(neighbour, visit);
      continue;
    }
    stack.pop();
    const { parent } = visit;
    if (!parent) break;
    parent.size += visit.size;
    parent.low = Math.min(parent.low, visit.low);
    if (visit.low < parent.order) continue;
    visit.gate = parent;
    parent.behind += visit.size;
    parent.largestBehind = Math.max(parent.largestBehind, visit.size);
  }
  for (const visit of visits.values()) visit.gate ??= visit.parent?.gate;
  return visits;
}

/** The relay whose loss leaves the smallest pieces. After any other loss, it is in the largest piece. */
function centreOf(visits: Map<string, Visit>): string {
  const largestPiece = ({ behind, largestBehind }: Visit): number =>
    Math.max(largestBehind, visits.size - 1 - behind);
  return [...visits.values()].reduce((a, b) => (largestPiece(b) < largestPiece(a) ? b : a)).entity;
}

function commonGate(a: Visit, b: Visit): Visit {
  while (a !== b) {
    if (a.order > b.order) a = a.gate!;
    else b = b.gate!;
  }
  return a;
}

/** `mesh` lists relays that are all joined. */
function criticalIn(graph: Graph, mesh: string[]): CriticalRelay[] {
  const relays = new Set(mesh);
  const centre = centreOf(search(graph, relays, mesh[0]!));
  const visits = search(graph, relays, centre);
  const nodes = reachOf(graph, mesh);
  for (const node of nodes) {
    if (relays.has(node)) continue;
    const around = graph.get(node)!.flatMap((neighbour) => visits.get(neighbour) ?? []);
    around.reduce(commonGate).leaves++;
  }

  const found: CriticalRelay[] = [];
  const note = (entity: string, relaysCutOff: number, cutOff: number): void => {
    if (isSplit(relaysCutOff, cutOff)) found.push({ entity, cutOff });
  };
  for (const { entity, gate, behind, leaves } of [...visits.values()].reverse()) {
    if (!gate) break;
    gate.leaves += leaves;
    note(entity, behind, behind + leaves);
  }

  relays.delete(centre);
  const [rest = { relays: 0, nodes: 0 }] = piecesOf(graph, relays)
    .map((piece) => ({ relays: piece.length, nodes: reachOf(graph, piece).size - 1 }))
    .sort((a, b) => b.relays - a.relays || b.nodes - a.nodes);
  note(centre, relays.size - rest.relays, nodes.size - 1 - rest.nodes);
  return found;
}

/**
 * The relays whose loss would split the mesh, the worst first. The rest of the mesh is the piece with the most
 * relays. A node that does not relay joins nothing, but counts among those cut off.
 *
 * @example findCritical(links, (id) => roleRelays(entities.get(id)?.role))
 */
export function findCritical(links: Iterable<Pair>, relays: Relays): CriticalRelay[] {
  const graph = graphOf(links);
  const allRelays = [...graph.keys()].filter((entity) => relays(entity));
  return piecesOf(graph, allRelays)
    .flatMap((mesh) => criticalIn(graph, mesh))
    .sort((a, b) => b.cutOff - a.cutOff || (a.entity < b.entity ? -1 : 1));
}
