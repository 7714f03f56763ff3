import type { MeshNode } from './roster.js';

/** The strangers' share starts from an assumption that is worth a few hops, and then follows the latest hops. */
const STRANGERS = { atFirst: 0.1, firstHops: 10, latestHops: 1000, least: 0.02, most: 0.98 };
/** The sample counts for as much as the assumption of equal shares when it has this many hops. */
const ASSUMED_HOPS = 1000;
const HALVED_AT_HOPS = 5000;

/** How one hop of a path was read. */
export interface Reading {
  /** The likeliest first. */
  ranked: { node: MeshNode; chance: number }[];
  strangerChance: number;
}

const byteOf = (hex: string): number => parseInt(hex.slice(0, 2), 16);

/**
 * Who does the relaying. A stranger is a relay that has never advertised. The shares of single nodes and of single
 * first bytes are sampled only from prefixes of two bytes or more, whose reading does not depend on those shares.
 */
export class Workload {
  private strangers = STRANGERS.atFirst;
  private strangerHops = STRANGERS.firstHops;
  private readonly strangersByByte = new Float64Array(256);
  private readonly byNode = new Map<string, number>();
  private sampled = 0;

  get strangerShare(): number {
    return Math.min(STRANGERS.most, Math.max(STRANGERS.least, this.strangers));
  }

  /** The chance that a hop is made by a stranger with this prefix. */
  ofStranger(prefix: string): number {
    const hops = this.strangersByByte[byteOf(prefix)]! + (ASSUMED_HOPS * this.strangerShare) / 256;
    return hops / (this.sampled + ASSUMED_HOPS) / 16 ** (Math.min(prefix.length, 6) - 2);
  }

  /** How many times an equal share it does. */
  prominenceOf({ id }: MeshNode, relayCount: number): number {
    return ((this.byNode.get(id) ?? 0) * relayCount + ASSUMED_HOPS) / (this.sampled + ASSUMED_HOPS);
  }

  note(prefix: string, { ranked, strangerChance }: Reading): void {
    this.strangerHops = Math.min(this.strangerHops + 1, STRANGERS.latestHops);
    this.strangers += (strangerChance - this.strangers) / this.strangerHops;
    if (prefix.length === 2) return;

    this.strangersByByte[byteOf(prefix)]! += strangerChance;
    for (const { node, chance } of ranked) this.byNode.set(node.id, (this.byNode.get(node.id) ?? 0) + chance);
    if (++this.sampled < HALVED_AT_HOPS) return;
    this.sampled /= 2;
    this.strangersByByte.forEach((hops, byte) => (this.strangersByByte[byte] = hops / 2));
    this.byNode.forEach((hops, id) => (hops < 1 ? this.byNode.delete(id) : this.byNode.set(id, hops / 2)));
  }

  /** A relay has advertised for the first time, so it was probably the stranger with its first byte. */
  introduce({ id, key }: MeshNode, relayCount: number): void {
    const byte = byteOf(key!);
    const hops = this.strangersByByte[byte]!;
    this.byNode.set(id, Math.max(hops / 2, (this.sampled * (1 - this.strangerShare)) / relayCount));
    this.strangersByByte[byte] = Math.min(hops, (this.sampled * this.strangerShare) / 256);
  }
}
