import type { MeshLink } from '../../model/mesh.js';
import { MINUTE } from '../../model/time.js';

/** A longer pause of the whole mesh may be the gateway's own outage, so no more of it counts. */
const LONGEST_PAUSE_MS = 2 * MINUTE;

/** How long a link or a node has gone unheard, measured by what the rest of its mesh carried meanwhile. */
export interface Silence {
  lastTime: number;
  count: number;
  /** Its part of the mesh's traffic, when it was last heard. */
  share: number;
  /** The packets that it would have carried since, at that share. */
  missed: number;
  quietMs: number;
}

type Tally = Pick<Silence, 'lastTime' | 'count'>;

export const keyOf = ({ a, b }: MeshLink): string => `${a} ${b}`;

function talliesOf(links: MeshLink[]): Map<string, Tally> {
  const tallies = new Map<string, Tally>();
  for (const link of links) {
    for (const key of [keyOf(link), link.a, link.b]) {
      const { count = 0, lastTime = 0 } = tallies.get(key) ?? {};
      tallies.set(key, {
        count: count + link.forward + link.backward,
        lastTime: Math.max(lastTime, link.lastTime),
      });
    }
  }
  return tallies;
}

/** It reads no clock: while a mesh is not heard at all, nothing in it grows more silent. */
export class Silences {
  /** By entity and by `keyOf` a link. Holds only what the latest links name. */
  private known = new Map<string, Silence>();

  of(key: string): Silence {
    return this.known.get(key)!;
  }

  /** Takes the links of each separate mesh. */
  update(meshes: Iterable<MeshLink[]>): void {
    const next = new Map<string, Silence>();
    for (const links of meshes) {
      const { total, fresh, elapsedMs } = this.trafficOf(links);
      for (const [key, { count, lastTime }] of talliesOf(links)) {
        const before = this.known.get(key);
        if (before?.lastTime === lastTime && count <= before.count) {
          before.count = count;
          before.missed += fresh * before.share;
          before.quietMs += elapsedMs;
          next.set(key, before);
        } else next.set(key, { count, lastTime, share: count / total, missed: 0, quietMs: 0 });
      }
    }
    this.known = next;
  }

  private trafficOf(links: MeshLink[]): { total: number; fresh: number; elapsedMs: number } {
    let [total, fresh, newest, newestBefore] = [0, 0, 0, 0];
    for (const link of links) {
      const count = link.forward + link.backward;
      const before = this.known.get(keyOf(link));
      total += count;
      newest = Math.max(newest, link.lastTime);
      if (!before) continue;
      newestBefore = Math.max(newestBefore, before.lastTime);
      // Counts also fall, as old packets leave the window.
      fresh += Math.max(count - before.count, link.lastTime === before.lastTime ? 0 : 1);
    }
    const elapsedMs = Math.max(0, Math.min(newest - newestBefore, LONGEST_PAUSE_MS));
    return { total: Math.max(1, total), fresh, elapsedMs };
  }
}
