// The baseline: how meshcore-mqtt-live-map 1.8.4 resolves a path with its default settings, from a description of it.
import type { NodeFacts } from '../../runtime/features/mesh/roster.js';
import { distanceM, type Place } from '../../runtime/model/geo.js';
import type { Sighting } from '../../runtime/model/observation.js';
import type { Method, Outcome } from './trial.js';

const MAX_HOP_M = 100_000;
const MAX_PATH = 16;

interface Placed {
  id: string;
  key: string;
  place: Place;
  lastSeen: number;
}

const best = (nodes: Placed[], valueOf: (node: Placed) => number): Placed | undefined =>
  nodes.toSorted((a, b) => valueOf(b) - valueOf(a))[0];

/** It goes hop by hop from the start, joins the line across hops that it skips, and learns from every route. */
export class UpstreamMethod implements Method {
  private readonly nodes = new Map<string, Placed>();
  private readonly byPrefix = new Map<string, Placed[]>();
  private readonly neighbours = new Map<Placed, Map<Placed, number>>();

  meet({ id, place, firstSeen }: NodeFacts): void {
    if (!place || this.nodes.has(id)) return;
    const node = { id, key: id.slice('meshcore:'.length), place, lastSeen: firstSeen };
    this.nodes.set(id, node);
    for (const prefix of [2, 4, 6].map((digits) => node.key.slice(0, digits)))
      this.byPrefix.set(prefix, [...(this.byPrefix.get(prefix) ?? []), node]);
  }

  take({ entity, receiver: receiverId, path = [], time }: Sighting): Outcome {
    const [origin, receiver] = [this.nodes.get(entity ?? ''), this.nodes.get(receiverId)];
    if (origin) origin.lastSeen = time;
    if (path.length === 0 || path.length > MAX_PATH) return { counted: [], resolved: 0 };
    const isReversed = receiver?.key.startsWith(path[0]!) && !receiver.key.startsWith(path.at(-1)!);

    const points = origin ? [origin] : [];
    let resolved = 0;
    for (const [at, prefix] of (isReversed ? path.toReversed() : path).entries()) {
      const node = this.pick(prefix, points.at(-1), at === 0);
      if (node) resolved++;
      if (node && node !== points.at(-1)) points.push(node);
    }
    const last = points.at(-1);
    if (receiver && last && last !== receiver && distanceM(last.place, receiver.place) <= MAX_HOP_M)
      points.push(receiver);

    const counted = points.slice(1).map((to, at): [string, string] => {
      this.learn(points[at]!, to);
      this.learn(to, points[at]!);
      return [points[at]!.id, to.id];
    });
    return { counted, resolved };
  }

  private pick(prefix: string, from: Placed | undefined, isFirst: boolean): Placed | undefined {
    const all = this.byPrefix.get(prefix) ?? [];
    const near = from ? all.filter(({ place }) => distanceM(from.place, place) <= MAX_HOP_M) : all;
    if (all.length < 2) return near[0];
    const counts = from && this.neighbours.get(from);
    const neighbour = best(
      near.filter((node) => counts?.has(node)),
      (node) => counts!.get(node)!,
    );
    if (prefix.length === 2) return neighbour;
    if (!from) return best(near, ({ lastSeen }) => lastSeen);
    return (!isFirst && neighbour) || best(near, ({ place }) => -distanceM(from.place, place));
  }

  private learn(node: Placed, other: Placed): void {
    const counts = this.neighbours.get(node) ?? new Map<Placed, number>();
    this.neighbours.set(node, counts.set(other, (counts.get(other) ?? 0) + 1));
  }
}
