import type { Place } from '../../../model/geo.js';
import { type Edge, edgesOf, sideOf } from './coordinates.js';

interface Segment {
  /** From west to east. */
  edge: Edge;
  ring: number;
}

export interface Crossing {
  place: Place;
  /** The rings that the two edges belong to. */
  rings: [number, number];
}

const eastward = (a: Place, b: Place): number => a.lon - b.lon || a.lat - b.lat;

function crossingOf(a?: Segment, b?: Segment): Crossing | undefined {
  if (!a || !b) return undefined;
  const [from, to] = b.edge;
  const [before, after] = [sideOf(a.edge, from), sideOf(a.edge, to)];
  if (before * after >= 0 || sideOf(b.edge, a.edge[0]) * sideOf(b.edge, a.edge[1]) >= 0) return undefined;
  const share = before / (before - after);
  return {
    place: { lat: from.lat + share * (to.lat - from.lat), lon: from.lon + share * (to.lon - from.lon) },
    rings: [a.ring, b.ring],
  };
}

/** Where a segment that starts on the sweep line belongs among those that the line cuts, from south to north. */
function rankOf({ edge: [from, to] }: Segment, cut: Segment[]): number {
  let [low, high] = [0, cut.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const { edge } = cut[middle]!;
    if ((sideOf(edge, from) || sideOf(edge, to)) > 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Finds two edges that pass through each other; touching is allowed. A line sweeps from west to east, and only
 * edges that are neighbours on it are compared (Shamos and Hoey).
 */
export function findCrossing(rings: Place[][]): Crossing | undefined {
  const stops = rings
    .flatMap((path, ring) => edgesOf(path).map((edge) => ({ edge: edge.sort(eastward), ring })))
    .filter(({ edge }) => eastward(...edge) !== 0)
    .flatMap((segment) => segment.edge.map((place, end) => ({ place, end, segment })))
    .sort((a, b) => eastward(a.place, b.place) || b.end - a.end);

  const cut: Segment[] = [];
  for (const { end, segment } of stops) {
    const rank = end ? cut.indexOf(segment) : rankOf(segment, cut);
    if (end) cut.splice(rank, 1);
    else cut.splice(rank, 0, segment);
    const crossing = crossingOf(cut[rank - 1], cut[rank]) ?? crossingOf(cut[rank], cut[rank + 1]);
    if (crossing) return crossing;
  }
  return undefined;
}
