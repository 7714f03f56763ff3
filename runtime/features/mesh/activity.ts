import type { MeshHeat, MeshRoute } from '../../model/mesh.js';
import { MINUTE } from '../../model/time.js';

export const MAX_LIVE_ROUTES = 500;
const ROUTE_MS = 2 * MINUTE;
const HEAT_MINUTES = 10;

/** The last minutes of the mesh: its routes, and how busy each node was. */
export class Activity {
  private latest: MeshRoute[] = [];
  /** By minute, then by node. */
  private readonly passes = new Map<number, Map<string, number>>();

  add(route: MeshRoute, now: number): void {
    if (now - route.time < ROUTE_MS && this.latest.push(route) > MAX_LIVE_ROUTES) this.latest.shift();
    if (now - route.time >= HEAT_MINUTES * MINUTE) return;
    const minute = Math.floor(route.time / MINUTE);
    const counts = this.passes.get(minute) ?? new Map<string, number>();
    if (counts.size === 0) this.expire(now);
    this.passes.set(minute, counts);
    for (const { certainty, entity } of route.points)
      if (certainty === 'sure') counts.set(entity!, (counts.get(entity!) ?? 0) + 1);
  }

  routes(now: number): MeshRoute[] {
    return this.latest.filter(({ time }) => now - time < ROUTE_MS);
  }

  heat(now: number): MeshHeat[] {
    this.expire(now);
    const totals = new Map<string, number>();
    for (const counts of this.passes.values())
      counts.forEach((count, entity) => totals.set(entity, (totals.get(entity) ?? 0) + count));
    return [...totals].map(([entity, count]) => ({ entity, count }));
  }

  forget(id: string): void {
    this.latest = this.latest.filter(
      ({ points }) => !points.some(({ entity, candidates }) => entity === id || candidates?.includes(id)),
    );
    this.passes.forEach((counts) => counts.delete(id));
  }

  private expire(now: number): void {
    for (const minute of this.passes.keys())
      if (Math.abs(Math.floor(now / MINUTE) - minute) >= HEAT_MINUTES) this.passes.delete(minute);
  }
}
