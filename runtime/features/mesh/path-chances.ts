// Weighs every way to read a path, from both of its ends: the forward-backward algorithm, where a hop may be skipped.
import type { Odds } from './odds.js';
import type { MeshNode } from './roster.js';

/** Across a longer gap, one end says nothing about the other. */
const LONGEST_GAP = 3;

/** A place in a path. An end has one node, or none when it is not known. */
export interface Slot {
  nodes: MeshNode[];
  /** How readily each of them takes this place. */
  weights: number[];
  /** The weight of a relay whose position is not known. 0 for an end that is known. */
  unplaced: number;
}

type Link = (earlier: MeshNode, later: MeshNode, hops: number) => number;

interface Sweep {
  /** For each node of each slot, the weight of all readings of the slots before it. */
  reaching: number[][];
  total: number;
}

function sweep(slots: Slot[], link: Link, anywhere: number): Sweep {
  const reaching: number[][] = [];
  /** The readings whose last placed node is too far back to matter, up to the slots that still do. */
  let lost = 1;
  const passed = (at: number): number =>
    reaching[at]!.reduce((sum, weight, index) => sum + weight * slots[at]!.weights[index]!, 0);

  slots.forEach(({ nodes }, at) => {
    const first = Math.max(0, at - LONGEST_GAP);
    if (first > 0) lost = lost * slots[first - 1]!.unplaced + passed(first - 1);
    reaching.push(
      nodes.map((node) => {
        let sum = lost * anywhere;
        for (let before = first; before < at; before++) {
          const { nodes: earlier, weights, unplaced } = slots[before]!;
          sum *= unplaced;
          for (let index = 0; index < earlier.length; index++)
            sum += reaching[before]![index]! * weights[index]! * link(earlier[index]!, node, at - before);
        }
        return sum;
      }),
    );
  });
  for (let at = Math.max(0, slots.length - 1 - LONGEST_GAP); at < slots.length; at++)
    lost = lost * slots[at]!.unplaced + passed(at);
  return { reaching, total: lost };
}

/** For each node of each slot, the chance that it was there. What a slot lacks of 1 is that of `unplaced`. */
export function pathChances(slots: Slot[], odds: Odds): number[][] {
  const forward = sweep(slots, (from, to, hops) => odds.between(from, to, hops), odds.anywhere);
  const backward = sweep(slots.toReversed(), (to, from, hops) => odds.between(from, to, hops), odds.anywhere);
  // Both sweeps have paid for choosing this node out of all relays.
  const total = forward.total * odds.anywhere;
  return slots.map(({ weights }, at) =>
    weights.map(
      (weight, index) =>
        (forward.reaching[at]![index]! * weight * backward.reaching[slots.length - 1 - at]![index]!) / total,
    ),
  );
}
