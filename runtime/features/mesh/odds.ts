// How likely each node is to relay a packet next. The resolver multiplies these along a path.
import { type Neighbours, strengthOf } from './neighbours.js';
import type { MeshNode, Roster } from './roster.js';
import type { Workload } from './workload.js';

/** Half of all hops go to one of this many nearest relays. */
const NEAR_RELAYS = 12;
/** Distance counts for as much as this many packets that proved a neighbour. */
const DISTANCE_PACKETS = 8;
/** A manual pair outweighs anything that distance or learning can say for a rival. */
const MANUAL = 1000;
/** A hop a little over the limit is never shown, but taking it for a stranger's would misread the hops around it. */
const LIMIT_SLACK = 2;
/** Positions can be wrong, so a gap that is too long for its hops is only very unlikely. */
const ASTRAY = 1e-3;

export interface Knowledge {
  roster: Roster;
  neighbours: Neighbours;
  workload: Workload;
}

export class Odds {
  private readonly knownShare: number;
  /** Strangers included. */
  private readonly relayCount: number;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly maxHopM: number,
    private readonly usesLearned: boolean,
  ) {
    this.knownShare = 1 - knowledge.workload.strangerShare;
    this.relayCount = Math.max(1, knowledge.roster.relayCount) / this.knownShare;
  }

  /** That it is next, when nothing is known of where the packet was. */
  ofAnywhere(node: MeshNode): number {
    return this.knowledge.workload.prominenceOf(node, this.relayCount) / this.relayCount;
  }

  /** That `to` has the packet `hops` after `from`. */
  between(from: MeshNode, to: MeshNode, hops: number): number {
    const { neighbours } = this.knowledge;
    const distanceM = from.distanceM(to);
    if (distanceM > LIMIT_SLACK * hops * this.maxHopM) return hops === 1 ? 0 : ASTRAY / this.relayCount;
    if (hops === 1 && from === to) return 0;
    if (hops === 1 && !(distanceM > this.maxHopM) && neighbours.manual.get(from.id, to.id)) return MANUAL;

    const expected = this.ofAnywhere(to) * this.nearness(from, distanceM, hops);
    if (hops > 1 || !this.usesLearned) return expected;
    const pair = neighbours.learned.get(from.id, to.id);
    const proven = pair ? this.knownShare * strengthOf(pair) : 0;
    return (DISTANCE_PACKETS * expected + proven) / (DISTANCE_PACKETS + neighbours.strengthAround(from.id));
  }

  /** It averages 1 over all relays. The tail is long, since a mountain top is heard far away. */
  private nearness(from: MeshNode, distanceM: number, hops: number): number {
    if (Number.isNaN(distanceM)) return 1;
    const rank = this.knowledge.roster.rankAt(from, distanceM) / this.knownShare;
    const reach = NEAR_RELAYS * hops * Math.sqrt(hops);
    return (reach * (reach + this.relayCount)) / ((reach + rank) * (reach + rank + 1));
  }
}
