import { distanceM, lonNear, METRES_PER_DEGREE, RADIANS } from '../../../model/geo.js';
import type { Receiver } from '../../../model/tracking.js';
import { MESH_PROTOCOLS } from '../signal.js';
import { byId, quantile, sum } from './maths.js';
import { boundsOf, distance, Plane, type Point } from './plane.js';

/** Receivers that work together. */
export interface Group<R extends Receiver> {
  /** Those whose home it is, by id. */
  members: R[];
  /** At home elsewhere: the nearest of an adjoining group, and one for each yard. */
  guests: R[];
  /** Dense groups within it. */
  yards: Group<R>[];
}

/** Receivers further apart seldom hear one packet, even on LoRa. */
const MAX_LINK_M = 20_000;
/** Closer receivers tell no more about a place than one does. */
const SAME_SPOT_M = 0.5;
/** The same, as a share of a site's width: two aerials on one roof. */
const SAME_SPOT_SHARE = 0.02;
/** Fewer cannot fix a position. */
export const MIN_SPOTS = 3;
/** With the guests, these bound the work of one update. */
const MAX_MEMBERS = 32;
const MAX_GUESTS = 16;
/** A cluster is a yard when the next receiver is this many times further than any link within it. */
const YARD_GAP = 12;
/** A guest is at most this many of the group's longest links away. */
const GUEST_REACH = 1.5;
const NEIGHBOURS = 12;

interface Link {
  from: number;
  to: number;
  lengthM: number;
}

/** A mesh's gateways hear only that mesh, so their silence and their spacing say nothing of any other device. */
const meshOf = ({ id }: Receiver): string | undefined =>
  MESH_PROTOCOLS.find((mesh) => id.startsWith(`${mesh}:`));

/** Links from each receiver to its nearest that hear the same devices, shortest first. Searches outwards in latitude. */
function linksOf(receivers: Receiver[]): Link[] {
  const order = receivers.map((_, i) => i).sort((a, b) => receivers[a]!.lat - receivers[b]!.lat);
  const meshes = receivers.map(meshOf);
  const links: Link[] = [];
  order.forEach((from, rank) => {
    const here = receivers[from]!;
    const metresPerLon = METRES_PER_DEGREE * Math.cos(here.lat * RADIANS);
    const nearest: Link[] = [];
    let reachM = MAX_LINK_M;
    const visit = (to: number | undefined): boolean => {
      if (to === undefined) return false;
      const north = (receivers[to]!.lat - here.lat) * METRES_PER_DEGREE;
      const east = (lonNear(receivers[to]!.lon, here.lon) - here.lon) * metresPerLon;
      const lengthM = Math.sqrt(north * north + east * east);
      if (lengthM < reachM && meshes[to] === meshes[from]) {
        nearest.splice(nearest.findLastIndex((link) => link.lengthM <= lengthM) + 1, 0, {
          from,
          to,
          lengthM,
        });
        if (nearest.length > NEIGHBOURS) nearest.pop();
        if (nearest.length === NEIGHBOURS) reachM = nearest.at(-1)!.lengthM;
      }
      return Math.abs(north) < reachM;
    };
    for (let step = 1, up = true, down = true; up || down; step++) {
      up &&= visit(order[rank + step]);
      down &&= step <= rank && visit(order[rank - step]);
    }
    links.push(...nearest);
  });
  return links.sort((a, b) => a.lengthM - b.lengthM);
}

interface Cluster<R extends Receiver> extends Group<R> {
  /** Of every receiver in it, those of its yards too. */
  indices: number[];
  spots: number;
  longestM: number;
}

const sizeOf = ({ members, yards }: Group<Receiver>): number => members.length + yards.length;

/** The receiver that stands for a yard in the group around it. */
export function middleOf<R extends Receiver>(yard: Group<R>): R {
  const all = [...yard.members, ...yard.yards.map(middleOf)].sort(byId);
  const remoteness = all.map((receiver) => sum(all, (other) => distanceM(receiver, other)));
  return all[remoteness.indexOf(Math.min(...remoteness))]!;
}

/** Joins the nearest receivers first, until a group is full or the next one is out of reach. */
export function groupsOf<R extends Receiver>(unordered: R[]): Group<R>[] {
  const receivers = unordered.toSorted(byId);
  const links = linksOf(receivers);
  const clusterOf = receivers.map((receiver, i): Cluster<R> => {
    return { members: [receiver], guests: [], yards: [], indices: [i], spots: 1, longestM: 0 };
  });
  const yards: Group<R>[] = [];
  const seenFrom = (cluster: Cluster<R>, lengthM: number): Cluster<R> =>
    cluster.spots >= MIN_SPOTS && lengthM > YARD_GAP * cluster.longestM
      ? { ...cluster, members: [], yards: [cluster], spots: 1 }
      : cluster;

  for (const { from, to, lengthM } of links) {
    if (clusterOf[from] === clusterOf[to]) continue;
    const parts = [clusterOf[from]!, clusterOf[to]!];
    const [a, b] = parts.map((part) => seenFrom(part, lengthM)) as [Cluster<R>, Cluster<R>];
    if (sizeOf(a) + sizeOf(b) > MAX_MEMBERS) continue;
    yards.push(...parts.filter((part) => part !== a && part !== b));
    const joined: Cluster<R> = {
      members: [...a.members, ...b.members].sort(byId),
      guests: [],
      yards: [...a.yards, ...b.yards],
      indices: [...a.indices, ...b.indices],
      spots: lengthM < SAME_SPOT_M ? 1 : a.spots + b.spots,
      longestM: lengthM,
    };
    for (const i of joined.indices) clusterOf[i] = joined;
  }

  const invite = (host: Cluster<R>, guest: R, lengthM: number): void => {
    const near = lengthM <= GUEST_REACH * host.longestM || host.spots < MIN_SPOTS;
    if (near && host.guests.length < MAX_GUESTS && !host.guests.includes(guest)) host.guests.push(guest);
  };
  for (const { from, to, lengthM } of links) {
    if (clusterOf[from] === clusterOf[to]) continue;
    invite(clusterOf[from]!, receivers[to]!, lengthM);
    invite(clusterOf[to]!, receivers[from]!, lengthM);
  }
  const groups = [...yards, ...new Set(clusterOf)];
  for (const group of groups) group.guests = [...group.guests, ...group.yards.map(middleOf)].sort(byId);
  return groups;
}

export interface Geometry {
  plane: Plane;
  points: Point[];
  /** The median distance to the nearest other spot; 0 if there is one spot. */
  spacingM: number;
  /** For each point, the first one on its spot. */
  spotOf: number[];
}

export function geometryOf(receivers: Receiver[]): Geometry {
  const plane = new Plane({ lat: receivers[0]!.lat, lon: receivers[0]!.lon });
  const points = receivers.map((receiver) => plane.pointOf(receiver));
  const { low, high } = boundsOf(points);
  const sameSpotM = Math.max(SAME_SPOT_M, SAME_SPOT_SHARE * distance(low, high));
  const gaps = points
    .map((a) => Math.min(...points.map((b) => distance(a, b)).filter((gap) => gap >= sameSpotM)))
    .filter(Number.isFinite);
  const spotOf = points.map((a) => points.findIndex((b) => distance(a, b) < sameSpotM));
  return { plane, points, spacingM: gaps.length > 0 ? quantile(gaps, 0.5) : 0, spotOf };
}
