import type { RoutePoint } from '../../model/mesh.js';
import { type Knowledge, Odds } from './odds.js';
import { type Slot, weighPath } from './path-chances.js';
import type { MeshNode } from './roster.js';
import type { Reading, Workload } from './workload.js';

/** The most doubt that a sure hop may have. */
const DOUBT = 0.01;
/** With more strangers than this, as on a gateway's first day, the odds are rougher and the bar rises. */
const USUAL_STRANGERS = 0.2;
/** When all its candidates together are less likely than this, a hop is not worth a guess. */
const GUESS_FROM = 0.2;
const CANDIDATE_FROM = 0.001;
const MAX_CANDIDATES = 8;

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

const UNKNOWN: Hop = { certainty: 'unknown', candidates: [], proven: false };

const endSlot = (node: MeshNode): Slot => ({ choices: [{ node, weight: 1, chance: 1 }], unplaced: 0 });

const totalOf = (choices: { chance: number }[]): number =>
  choices.reduce((sum, { chance }) => sum + chance, 0);

function sureIn({ ranked: [best] }: Reading, { strangerShare }: Workload): MeshNode | undefined {
  const doubt = DOUBT * Math.min(1, USUAL_STRANGERS / strangerShare);
  return best && best.chance >= 1 - doubt ? best.node : undefined;
}

function candidatesAt(
  { origin, prefixes, receiver }: Path,
  at: number,
  limits: Limits,
  knowledge: Knowledge,
): MeshNode[] {
  // An observer that relays does hear its own packet come back, but not from itself.
  const isLast = at === prefixes.length - 1;
  return knowledge.roster
    .matching(prefixes[at]!)
    .filter(
      (node) =>
        node !== origin &&
        !(isLast && node === receiver) &&
        (node.isInfrastructure || !limits.infrastructureOnly),
    );
}

function read(path: Path, limits: Limits, knowledge: Knowledge, usesLearned: boolean): Reading[] {
  const odds = new Odds(knowledge, limits.maxHopM, usesLearned);
  const blindWeight = (node: MeshNode): number => node.relaying * odds.ofAnywhere(node);
  const unplacedWeight = (node: MeshNode): number => (node.place ? 0 : blindWeight(node));

  const hops = path.prefixes.map((prefix, at) => {
    const nodes = candidatesAt(path, at, limits, knowledge);
    const stranger = knowledge.workload.ofStranger(prefix);
    const unplaced = nodes.reduce((sum, node) => sum + unplacedWeight(node), stranger);
    // Scaling a slot changes no chance, and keeps the product of a long path within a number's range.
    const scale = nodes.reduce((sum, node) => sum + blindWeight(node), stranger);
    const choices = nodes.map((node) => ({ node, weight: node.relaying / scale, chance: 0 }));
    return { slot: { choices, unplaced: unplaced / scale }, stranger, unplaced };
  });
  const start = path.origin ? [endSlot(path.origin)] : [];
  weighPath([...start, ...hops.map(({ slot }) => slot), endSlot(path.receiver)], odds);

  return hops.map(({ slot: { choices }, stranger, unplaced }) => {
    const rest = Math.max(0, 1 - totalOf(choices)) || 0;
    const ranked = choices
      .map(({ node, chance }) => ({ node, chance: chance + (rest * unplacedWeight(node)) / unplaced }))
      .filter(({ chance }) => chance >= CANDIDATE_FROM)
      .sort((a, b) => b.chance - a.chance);
    return { ranked: ranked.slice(0, MAX_CANDIDATES), strangerChance: (rest * stranger) / unplaced };
  });
}

function hopOf(reading: Reading, unaided: Reading | undefined, workload: Workload): Hop {
  const sure = sureIn(reading, workload);
  if (sure) return { certainty: 'sure', candidates: [sure], proven: sure === sureIn(unaided!, workload) };
  if (totalOf(reading.ranked) < GUESS_FROM) return UNKNOWN;
  return { certainty: 'guess', candidates: reading.ranked.map(({ node }) => node), proven: false };
}

/** Of two points in a row that are too far apart, the less certain is unknown, or else the later relay. */
function withinLimit(hops: Hop[], { origin, receiver }: Path, maxHopM: number): Hop[] {
  const kept = [...hops];
  for (let at = 0; at <= kept.length; at++) {
    const [before, after] = [kept[at - 1], kept[at]];
    const [from, to] = [before ? before.candidates[0] : origin, after ? after.candidates[0] : receiver];
    if (from && to && from.distanceM(to) > maxHopM)
      kept[!after || before?.certainty === 'guess' ? at - 1 : at] = UNKNOWN;
  }
  return kept;
}

/** Tells which nodes the prefixes of a MeshCore path stand for, and how surely. */
export function resolvePath(path: Path, limits: Limits, knowledge: Knowledge): Hop[] {
  if (path.prefixes.length === 0) return [];
  const { workload } = knowledge;
  const readings = read(path, limits, knowledge, true);
  const unaided = readings.some((reading) => sureIn(reading, workload))
    ? read(path, limits, knowledge, false)
    : [];
  const hops = readings.map((reading, at) => hopOf(reading, unaided[at], workload));
  readings.forEach((reading, at) => workload.note(path.prefixes[at]!, reading));
  return withinLimit(hops, path, limits.maxHopM);
}
