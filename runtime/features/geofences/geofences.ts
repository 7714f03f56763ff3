import { EventEmitter } from 'node:events';
import type { Geofence, Occupant } from '../../model/geofence.js';
import { CachedCollection } from '../../store/cached-collection.js';
import { Collection } from '../../store/collection.js';
import type { Store } from '../../store/store.js';

const MAX_FENCES = 20_000;

/** What a running geofence node knows. */
export interface Occupancy {
  occupants(): Occupant[];
  /** Undefined while that is not known. */
  isInside(fenceId: string, entity: string): boolean | undefined;
}

/** A site's fences, and who is inside them. `occupancy` is emitted when that changes. */
export class Geofences extends EventEmitter<{ occupancy: [] }> implements Occupancy {
  readonly fences: CachedCollection<Geofence>;
  readonly running = new Set<Occupancy>();

  constructor(store: Store) {
    super();
    this.fences = new CachedCollection(
      new Collection(store.writer, 'geofences', MAX_FENCES),
      () => undefined,
    );
  }

  load(): Promise<void> {
    return this.fences.load();
  }

  occupants(): Occupant[] {
    return [...this.running].flatMap((node) => node.occupants());
  }

  isInside(fenceId: string, entity: string): boolean | undefined {
    return [...this.running]
      .map((node) => node.isInside(fenceId, entity))
      .find((inside) => inside !== undefined);
  }
}
