import { promisify } from 'node:util';
import type { Event } from '../../model/observation.js';
import { Collection } from '../../store/collection.js';
import { MAX_ENTITIES } from '../../store/entities.js';
import type { Store } from '../../store/store.js';
import type { SavedTrack } from './engine/engine.js';

export interface SavedEntity {
  id: string;
  track: SavedTrack;
  /** Sent into the flow, but not yet seen in the store. */
  unconfirmed: Event[];
}

/** Where one geofence node keeps its state. */
export interface StateStorage {
  read(): Promise<SavedEntity[]>;
  write(changed: SavedEntity[], removed: string[]): Promise<void>;
  clear(): Promise<void>;
}

/** A node's context in Node-RED. */
export interface Context {
  get(key: string, callback: (error: Error | null, value: unknown) => void): void;
  set(key: string, value: unknown, callback: (error: Error | null) => void): void;
}

const CONTEXT_KEY = 'entities';

export function storageInStore({ writer }: Store, nodeId: string): StateStorage {
  // The engine holds the number down. The slack is for those that a crash left behind.
  const collection = new Collection<SavedEntity>(writer, `geofence-state/${nodeId}`, 2 * MAX_ENTITIES);
  return {
    read: () => collection.all(),
    async write(changed, removed) {
      await collection.removeMany(removed);
      if (changed.length > 0) await collection.put(...changed);
    },
    clear: async () => collection.removeMany((await collection.all()).map(({ id }) => id)),
  };
}

export function storageInContext(context: Context): StateStorage {
  const get = promisify(context.get.bind(context));
  const set = promisify(context.set.bind(context));
  let entities: Record<string, SavedEntity> = {};
  return {
    async read() {
      entities = ((await get(CONTEXT_KEY)) ?? {}) as typeof entities;
      return structuredClone(Object.values(entities));
    },
    write(changed, removed) {
      for (const id of removed) delete entities[id];
      for (const entity of changed) entities[entity.id] = structuredClone(entity);
      return set(CONTEXT_KEY, entities);
    },
    clear: () => set(CONTEXT_KEY, undefined),
  };
}
