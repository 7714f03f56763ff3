import type { Fix } from '../../model/entity.js';
import { namespaceOf } from '../../model/observation.js';
import type { Receiver, Signal } from '../../model/tracking.js';
import { Collection } from '../../store/collection.js';
import { MAX_ENTITIES } from '../../store/entities.js';
import { fromRow, type ObservationRow } from '../../store/observation-rows.js';
import type { Store } from '../../store/store.js';
import { signalOf } from './signal.js';

/** A poor GPS fix passes, and so does Meshtastic's finest blurring. Its usual kilometres do not. */
const WORST_ACCURACY_M = 100;

const isUsable = ({ method, accuracyM = 0 }: Fix): boolean =>
  method !== 'estimate' && accuracyM <= WORST_ACCURACY_M;

/** Which entities are receivers, and where they stand. Positions are looked up only when someone asks. */
export class Receivers {
  private readonly stored: Collection<{ id: string; time: number }>;
  /** Those that have heard something directly, and when they last did. */
  private readonly heardAt = new Map<string, number>();
  private readonly hearingNamespaces = new Set<string>();
  private readonly places = new Map<string, Receiver>();
  private readonly stale = new Set<string>();
  private readonly unsaved = new Set<string>();
  private listed?: Receiver[];

  /** `onNew` is called when there is a receiver that a restart would not know. */
  constructor(
    private readonly store: Store,
    private readonly onNew: () => void,
  ) {
    // The slack is for those that were deleted just before a crash.
    this.stored = new Collection(store.writer, 'tracking-receivers', 2 * MAX_ENTITIES);
  }

  async load(): Promise<void> {
    const { entities, observations } = this.store;
    for (const { id, time } of await this.stored.all()) {
      if (entities.get(id)) this.add(id, time);
      else this.unsaved.add(id);
    }
    this.noteChanges(entities.ids());
    entities.on('change', (ids) => this.noteChanges(ids)).on('remove', (id) => this.remove(id));
    observations.on('append', (rows) => this.noteStored(rows));
  }

  /** The same array for as long as none has moved, come or gone. */
  placed(): Receiver[] {
    this.refresh();
    return (this.listed ??= [...this.places.values()]
      .filter(({ id }) => this.heardAt.has(id) || this.mayHear(id))
      .sort((a, b) => (a.id < b.id ? -1 : 1)));
  }

  unplaced(): string[] {
    this.refresh();
    return [...this.heardAt.keys()].filter((id) => !this.places.has(id)).sort();
  }

  isPlaced(id: string): boolean {
    this.refresh();
    return this.places.has(id);
  }

  lastHeardAt(id: string): number | null {
    return this.heardAt.get(id) ?? null;
  }

  note({ receiver, time }: Signal): void {
    const before = this.heardAt.get(receiver);
    if (before === undefined) {
      if (!this.store.entities.get(receiver)) return;
      this.add(receiver, time);
      this.onNew();
    } else if (time > before || before > Date.now()) this.heardAt.set(receiver, time);
    this.unsaved.add(receiver);
  }

  async save(): Promise<void> {
    const ids = [...this.unsaved];
    this.unsaved.clear();
    const kept = ids.filter((id) => this.heardAt.has(id)).map((id) => ({ id, time: this.heardAt.get(id)! }));
    try {
      await this.stored.removeMany(ids.filter((id) => !this.heardAt.has(id)));
      if (kept.length > 0) await this.stored.put(...kept);
    } catch (error) {
      for (const id of ids) this.unsaved.add(id);
      throw error;
    }
  }

  /** Sensors are placed by hand too. Once there are sightings, they show which networks have receivers. */
  private mayHear(id: string): boolean {
    return this.hearingNamespaces.size === 0 || this.hearingNamespaces.has(namespaceOf(id));
  }

  private add(id: string, time: number): void {
    this.heardAt.set(id, time);
    this.hearingNamespaces.add(namespaceOf(id));
    this.stale.add(id);
    this.listed = undefined;
  }

  private remove(id: string): void {
    if (this.heardAt.delete(id)) this.unsaved.add(id);
    if (this.places.has(id)) this.stale.add(id);
  }

  private noteStored(rows: ObservationRow[]): void {
    for (const row of rows) {
      const signal = row.kind === 'sighting' && signalOf(fromRow(row));
      if (signal) this.note(signal);
    }
  }

  private noteChanges(ids: string[]): void {
    for (const id of ids) {
      if (this.heardAt.has(id) || this.places.has(id) || this.store.entities.profileOf(id).fixedPosition) {
        this.stale.add(id);
      }
    }
  }

  private refresh(): void {
    for (const id of this.stale) {
      const [before, now] = [this.places.get(id), this.placeOf(id)];
      if (before?.lat === now?.lat && before?.lon === now?.lon) continue;
      if (now) this.places.set(id, now);
      else this.places.delete(id);
      this.listed = undefined;
    }
    this.stale.clear();
  }

  private placeOf(id: string): Receiver | undefined {
    const entity = this.store.entities.get(id);
    if (!entity?.position || !isUsable(entity.position)) return undefined;
    // One that is heard but has never heard is a beacon.
    const isReceiver = this.heardAt.has(id) || (entity.fixedPosition && entity.heardBy.length === 0);
    return isReceiver ? { id, lat: entity.position.lat, lon: entity.position.lon } : undefined;
  }
}
