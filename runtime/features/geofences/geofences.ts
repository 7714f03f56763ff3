import { EventEmitter } from 'node:events';
import type { Geofence, Occupant } from '../../model/geofence.js';
import { CachedCollection } from '../../store/cached-collection.js';
import { Collection } from '../../store/collection.js';
import type { Store } from '../../store/store.js';
import { checkFence } from './check-fence.js';

export const MAX_FENCES = 20_000;

/** What a running geofence node knows. */
export interface Occupancy {
  /** Those drawn in its own form. */
  readonly ownFences: Geofence[];
  occupants(): Occupant[];
  /** Undefined while that is not known. */
  isInside(fenceId: string, entity: string): boolean | undefined;
}

/** A site's fences, and who is inside them. `occupancy` is emitted when that changes. */
export class Geofences extends EventEmitter<{ occupancy: [] }> {
  readonly fences: CachedCollection<Geofence>;
  readonly running = new Set<Occupancy>();

  constructor(store: Store) {
    super();
    this.fences = new CachedCollection(new Collection(store.writer, 'geofences', MAX_FENCES), checkFence);
  }

  load(): Promise<void> {
    return this.fences.load();
  }

  /** Whether the site, or a node that uses the site, has this fence switched on. */
  isEnabled(fenceId: string): boolean {
    const fence =
      this.fences.get(fenceId) ??
      [...this.running].flatMap(({ ownFences }) => ownFences).find(({ id }) => id === fenceId);
    return fence?.enabled ?? false;
  }

  /** Each once, even where several nodes watch it. */
  occupants(): Occupant[] {
    const all = [...this.running].flatMap((node) => node.occupants());
    return [...new Map(all.map((each) => [`${each.fenceId} ${each.entity}`, each])).values()];
  }

  isInside(fenceId: string, entity: string): boolean | undefined {
    const answers = [...this.running].map((node) => node.isInside(fenceId, entity));
    if (answers.includes(true)) return true;
    return answers.length === 0 || answers.includes(undefined) ? undefined : false;
  }
}
