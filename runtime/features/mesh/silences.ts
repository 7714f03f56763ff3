import type { MeshLink } from '../../model/mesh.js';
import { DAY, MINUTE } from '../../model/time.js';

export const QUIET_MS = 15 * MINUTE;
/** The fewest packets that must have failed to come. */
const LEAST_MISSED = 60;
/** Traffic comes in conversations, so a silence must also far outlast those that ended by themselves. */
const TIMES_THE_WORST = 3;
const WORST_FADES_MS = 3 * DAY;
/** A longer pause of the whole mesh may be the gateway's own outage, so no more of it counts. */
const LONGEST_PAUSE_MS = 2 * MINUTE;

/** What a mesh has carried: in all, and since the last look. */
interface Traffic {
  total: number;
  fresh: number;
  elapsedMs: number;
}

/** How long something has gone unheard, measured by what the rest of its mesh carried meanwhile. */
export class Silence {
  count = 0;
  lastTime = 0;
  /** The packets that it would have carried since, at its share of the mesh's traffic. */
  missed = 0;
  quietMs = 0;
  private share = 0;
  private worst = 0;

  get isOverdue(): boolean {
    return this.missed >= this.limit && this.quietMs >= QUIET_MS;
  }

  private get limit(): number {
    return Math.max(LEAST_MISSED, TIMES_THE_WORST * this.worst);
  }

  update({ total, fresh, elapsedMs }: Traffic, count: number, lastTime = 0): void {
    if (count > this.count || lastTime > this.lastTime) {
      // Of a long outage, only so much is learned, or the next would pass unnoticed.
      this.worst = Math.max(this.worst, Math.min(this.missed, this.limit));
      this.share = count / total;
      this.missed = this.quietMs = 0;
    } else {
      this.missed += fresh * this.share;
      this.quietMs += elapsedMs;
    }
    this.worst *= 1 - elapsedMs / WORST_FADES_MS;
    this.count = count;
    this.lastTime = lastTime;
  }
}

export class LinkSilence extends Silence {
  readonly forward = new Silence();
  readonly backward = new Silence();
}

export type WatchedLink = MeshLink & { silence: LinkSilence };

function trafficOf(links: WatchedLink[]): Traffic {
  let [total, fresh, newest, newestBefore] = [0, 0, 0, 0];
  for (const { forward, backward, lastTime, silence: before } of links) {
    total += forward + backward;
    newest = Math.max(newest, lastTime);
    newestBefore = Math.max(newestBefore, before.lastTime);
    // A link met for the first time may come from the stored history. Counts also fall, as packets grow old.
    if (before.lastTime > 0)
      fresh += Math.max(forward + backward - before.count, lastTime > before.lastTime ? 1 : 0);
  }
  const elapsedMs = Math.max(0, Math.min(newest - newestBefore, LONGEST_PAUSE_MS));
  return { total: Math.max(1, total), fresh, elapsedMs };
}

/** It reads no clock: while a mesh is not heard at all, nothing in it grows more silent. */
export class Silences {
  /** Both hold only what the latest links name. */
  private links = new Map<string, Map<string, LinkSilence>>();
  private nodes = new Map<string, Silence>();

  of(node: string): Silence {
    return this.nodes.get(node)!;
  }

  /** Gives each link its silence, as of the last `update`. */
  watch(links: Iterable<MeshLink>): WatchedLink[] {
    const known = this.links;
    this.links = new Map();
    return Array.from(links, ({ a, b, forward, backward, lastTime }) => {
      const silence = known.get(a)?.get(b) ?? new LinkSilence();
      if (!this.links.has(a)) this.links.set(a, new Map());
      this.links.get(a)!.set(b, silence);
      return { a, b, forward, backward, lastTime, silence };
    });
  }

  /** Takes the links of each separate mesh. */
  update(meshes: Iterable<WatchedLink[]>): void {
    const known = this.nodes;
    this.nodes = new Map();
    for (const links of meshes) {
      const traffic = trafficOf(links);
      const tallies = new Map<string, { count: number; lastTime: number }>();
      for (const { a, b, forward, backward, lastTime, silence } of links) {
        silence.update(traffic, forward + backward, lastTime);
        silence.forward.update(traffic, forward);
        silence.backward.update(traffic, backward);
        for (const node of [a, b]) {
          const tally = tallies.get(node) ?? { count: 0, lastTime };
          tally.count += forward + backward;
          tally.lastTime = Math.max(tally.lastTime, lastTime);
          tallies.set(node, tally);
        }
      }
      for (const [node, { count, lastTime }] of tallies) {
        const silence = known.get(node) ?? new Silence();
        silence.update(traffic, count, lastTime);
        this.nodes.set(node, silence);
      }
    }
  }
}
