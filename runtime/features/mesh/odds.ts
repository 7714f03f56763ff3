// How likely one node is to pass a packet to another. The resolver multiplies these along a path.
import type { Neighbours } from './neighbours.js';
import type { MeshNode, Roster } from './roster.js';

export const T = {
  reach: 6,
  widen: 1.5,
  alpha: 4,
  sure: 0.995,
  teach: 0.995,
  floor: 0.02,
  tail: 1,
  ghost: 1,
};
/** A manual pair outweighs anything that geometry or learning can say for a rival. */
const MANUAL = 1000;
const AUTOMATIC = 3;
/** Positions can be wrong, so a gap that is too long for its hops is only very unlikely. */
const ASTRAY = 1e-3;

export interface Knowledge {
  roster: Roster;
  neighbours: Neighbours;
  maxHopM: number;
  /** The share of hops that are made by relays which have never advertised. */
  strangerShare: number;
}

export class Odds {
  /** That a relay, of which nothing else is known, is one particular repeater. */
  readonly anywhere: number;
  private readonly knownShare: number;
  private readonly relayCount: number;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly usesLearned: boolean,
  ) {
    this.knownShare = 1 - knowledge.strangerShare;
    this.relayCount = Math.max(1, knowledge.roster.relayCount) / this.knownShare;
    this.anywhere = 1 / this.relayCount;
  }

  /** That a relay has never advertised, and has this prefix. */
  ofStranger(prefix: string): number {
    return this.knowledge.strangerShare / 16 ** Math.min(prefix.length, 6);
  }

  /** That `to` is the one which has the packet, `hops` after `from`. */
  between(from: MeshNode, to: MeshNode, hops: number): number {
    const { neighbours, maxHopM } = this.knowledge;
    const distanceM = from.distanceM(to);
    if (distanceM > hops * maxHopM) return hops === 1 ? 0 : ASTRAY * this.anywhere;
    if (hops > 1) return this.byDistance(from, to, distanceM, hops);
    if (from === to) return 0;
    if (neighbours.manual.get(from.id, to.id)) return MANUAL;

    const byDistance = this.byDistance(from, to, distanceM, 1);
    const learned = this.usesLearned && neighbours.learned.around(from.id);
    if (!learned) return byDistance;
    const pair = learned.get(to.id);
    const weight = pair ? (pair.automatic ? AUTOMATIC : 1) : 0;
    return (T.alpha * byDistance + this.knownShare * weight) / (T.alpha + learned.size);
  }

  /** Half of all hops go to one of the few nearest relays. The tail is long, as a mountain top is heard far away. */
  private byDistance(from: MeshNode, to: MeshNode, distanceM: number, hops: number): number {
    if (Number.isNaN(distanceM)) return this.anywhere;
    const rank = this.knowledge.roster.rankAt(from, distanceM) / this.knownShare;
    const reach = T.reach * hops ** T.widen;
    const beyond = (nearer: number): number => (reach / (reach + nearer)) ** T.tail;
    return (beyond(rank) - beyond(rank + 1)) / (1 - beyond(this.relayCount));
  }
}
