// Weighs every way to read a path, from both of its ends: the forward-backward algorithm, where a hop may be skipped.
import type { Odds } from './odds.js';
import type { MeshNode } from './roster.js';

/** Across a longer gap, one end says nothing about the other. */
const LONGEST_GAP = 3;

/** One node that may have been at one place in a path. */
export interface Choice {
  readonly node: MeshNode;
  /** How readily it takes this place. */
  readonly weight: number;
  /** That it was there. `weighPath` fills it in. */
  chance: number;
}

export interface Slot {
  choices: Choice[];
  /** The weight of a relay whose position is not known. 0 for an end of the path. */
  unplaced: number;
}

interface State {
  choice: Choice;
  /** The weight of all readings of the path up to here, this included, and of all readings of the rest. */
  upTo: number;
  onward: number;
  /** The weight of coming here with nothing known of where from. */
  unannounced: number;
  steps: { from: State; weight: number }[];
}

/** What the chances in a slot lack of 1 is that of its unplaced relay. */
export function weighPath(slots: Slot[], odds: Odds): void {
  const layers: State[][] = [];
  /** The readings whose last placed node is too far back to matter. */
  let lost = 1;
  const loseAt = (at: number): number =>
    layers[at]!.reduce((sum, { upTo }) => sum + upTo, lost * slots[at]!.unplaced);

  slots.forEach(({ choices }, at) => {
    const first = Math.max(0, at - LONGEST_GAP);
    if (first > 0) lost = loseAt(first - 1);
    layers[at] = choices.map((choice) => {
      const steps: State['steps'] = [];
      let [upTo, gap] = [0, choice.weight];
      for (let before = at - 1; before >= first; gap *= slots[before--]!.unplaced) {
        for (const from of layers[before]!) {
          if (from.upTo === 0) continue;
          const weight = gap * odds.between(from.choice.node, choice.node, at - before);
          if (weight > 0) steps.push({ from, weight });
          upTo += from.upTo * weight;
        }
      }
      const unannounced = gap * odds.ofAnywhere(choice.node);
      return { choice, upTo: upTo + lost * unannounced, onward: 0, unannounced, steps };
    });
  });

  // The path ends at its receiver, which is one node.
  const [receiver] = layers.at(-1) as [State];
  receiver.onward = 1;
  let lostOnward = 0;
  for (let at = slots.length - 1; at >= 0; at--) {
    lostOnward *= slots[at + 1]?.unplaced ?? 0;
    for (const { unannounced, onward } of layers[at + 1 + LONGEST_GAP] ?? [])
      lostOnward += unannounced * onward;
    for (const state of layers[at]!) {
      state.onward += lostOnward;
      state.choice.chance = (state.upTo * state.onward) / receiver.upTo;
      for (const { from, weight } of state.steps) from.onward += weight * state.onward;
    }
  }
}
