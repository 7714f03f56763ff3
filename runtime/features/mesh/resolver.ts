import type { RoutePoint } from '../../model/mesh.js';
import type { Neighbours } from './neighbours.js';
import { Odds, T } from './odds.js';
import { pathChances, type Slot } from './path-chances.js';
import type { MeshNode, Roster } from './roster.js';

/** Below this, even the likeliest candidate is not worth drawing. */
const GUESS_FROM = 0.2;
const CANDIDATE_FROM = 0.001;
const MAX_CANDIDATES = 8;
/** The share of strangers starts from an assumption that is worth a few hops, and then follows the latest hops. */
const STRANGERS = { atFirst: 0.1, firstHops: 10, latestHops: 1000, most: 0.98 };

export interface Path {
  origin?: MeshNode;
  prefixes: string[];
  receiver: MeshNode;
}

export interface Limits {
  maxHopM: number;
  infrastructureOnly: boolean;
}

export interface Hop {
  certainty: RoutePoint['certainty'];
  /** The likeliest first. */
  candidates: MeshNode[];
  /** It is sure without the help of learned neighbours. Only such hops teach, so an error cannot feed on itself. */
  proven: boolean;
}

interface Reading {
  ranked: { node: MeshNode; chance: number }[];
  strangerChance: number;
}

const endSlot = (node: MeshNode): Slot => ({ nodes: [node], weights: [1], unplaced: 0 });

/** Tells which nodes the prefixes of a MeshCore path stand for, and how surely. */
export class Resolver {
  private strangerShare = STRANGERS.atFirst;
  private hopsSeen = STRANGERS.firstHops;

  constructor(
    private readonly roster: Roster,
    private readonly neighbours: Neighbours,
  ) {}

  resolve(path: Path, limits: Limits): Hop[] {
    const unaided = this.read(path, limits, false);
    for (const { strangerChance } of unaided) {
      this.hopsSeen = Math.min(this.hopsSeen + 1, STRANGERS.latestHops);
      this.strangerShare += (strangerChance - this.strangerShare) / this.hopsSeen;
    }
    return this.read(path, limits, true).map(({ ranked }, at): Hop => {
      const [best] = ranked;
      const total = ranked.reduce((sum, { chance }) => sum + chance, 0);
      if (!best || !(total >= GUESS_FROM)) return { certainty: 'unknown', candidates: [], proven: false };
      if (best.chance < T.sure)
        return { certainty: 'guess', candidates: ranked.map(({ node }) => node), proven: false };
      const [alone] = unaided[at]!.ranked;
      const proven = alone?.node === best.node && alone.chance >= T.teach;
      return { certainty: 'sure', candidates: [best.node], proven };
    });
  }

  private read({ origin, prefixes, receiver }: Path, limits: Limits, usesLearned: boolean): Reading[] {
    const { roster, neighbours } = this;
    const strangerShare = Math.min(STRANGERS.most, Math.max(T.floor, this.strangerShare));
    const odds = new Odds({ roster, neighbours, maxHopM: limits.maxHopM, strangerShare }, usesLearned);
    const unplacedWeight = (node: MeshNode): number => (node.place ? 0 : node.relaying * odds.anywhere);

    const hops = prefixes.map((prefix, at) => {
      const nodes = roster
        .matching(prefix)
        .filter(
          (node) =>
            node !== origin &&
            (node !== receiver || at < prefixes.length - 1) &&
            (node.isInfrastructure || !limits.infrastructureOnly),
        );
      const stranger = odds.ofStranger(prefix);
      const unplaced = nodes.reduce((sum, node) => sum + unplacedWeight(node), stranger);
      // Scaling a slot changes no chance, and keeps the product of a long path within a number's range.
      const scale = nodes.reduce((sum, { relaying }) => sum + relaying * odds.anywhere, unplaced);
      const slot = {
        nodes,
        weights: nodes.map(({ relaying }) => relaying / scale),
        unplaced: unplaced / scale,
      };
      return { slot, stranger, unplaced };
    });
    const start = origin ? [endSlot(origin)] : [];
    const chances = pathChances([...start, ...hops.map(({ slot }) => slot), endSlot(receiver)], odds);

    return hops.map(({ slot, stranger, unplaced }, at) => {
      const own = chances[start.length + at]!;
      const rest = Math.max(0, 1 - own.reduce((sum, chance) => sum + chance, 0)) || 0;
      const ranked = slot.nodes
        .map((node, index) => ({ node, chance: own[index]! + (rest * unplacedWeight(node)) / unplaced }))
        .filter(({ chance }) => chance >= CANDIDATE_FROM)
        .sort((a, b) => b.chance - a.chance);
      return { ranked: ranked.slice(0, MAX_CANDIDATES), strangerChance: (rest * stranger) / unplaced };
    });
  }
}
