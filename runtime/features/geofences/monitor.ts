import type { Geofence, Occupant } from '../../model/geofence.js';
import type { Event, Position } from '../../model/observation.js';
import { SECOND } from '../../model/time.js';
import type { Site } from '../site.js';
import { GeofenceEngine } from './engine/engine.js';
import type { Update } from './engine/track.js';
import type { Occupancy } from './geofences.js';
import type { SavedEntity, StateStorage } from './state-storage.js';
import { StateWriter } from './state-writer.js';
import { UnconfirmedEvents } from './unconfirmed-events.js';

export interface MonitorOptions {
  site?: Site;
  /** These apply besides the site's. */
  fences: Geofence[];
  storage: StateStorage;
  /** For an event that no fix is waiting for. `replay` marks one that may have been sent before. */
  send(event: Event, replay: boolean): void;
  /** The fences or their occupants have changed. */
  onChange(): void;
  onSaveFailure(error: unknown): void;
}

const TICK_MS = 250;
/** How often the last fixes are saved, which spares an SD card a write for each. */
const FLUSH_MS = 30 * SECOND;

/** A running geofence node: the engine with its timers, its saved state and its ties to a site. */
export class GeofenceMonitor implements Occupancy {
  private readonly engine: GeofenceEngine;
  private readonly writer: StateWriter;
  private readonly unconfirmed = new UnconfirmedEvents((entity) => this.writer.touch(entity));
  private readonly cleanUps: (() => void)[] = [];
  private loaded = false;
  /** Set while a fix is being judged. */
  private current?: { send(event: Event): void; saves: Promise<void>[] };

  constructor(private readonly options: MonitorOptions) {
    const store = options.site?.store;
    this.engine = new GeofenceEngine({
      now: () => Date.now(),
      monotonic: () => performance.now(),
      profileOf: (entity) => store?.entities.profileOf(entity),
      lostAt: (drone) => store?.entities.get(drone)?.offlineAt ?? undefined,
      onUpdate: (update) => this.publish(update),
      onJump: () => store?.counters.add('skipped', 'impossible_jump'),
    });
    this.writer = new StateWriter(
      (entities) => this.write(entities),
      (error) => options.onSaveFailure(error),
    );
  }

  get fenceCount(): number {
    return this.engine.fenceCount;
  }

  /** Call once the flows can take events. */
  async start(): Promise<void> {
    const { site, storage } = this.options;
    site?.geofences.running.add(this);
    const saved = await storage.read();
    for (const event of saved.flatMap(({ unconfirmed }) => unconfirmed)) this.unconfirmed.add(event);
    if (site) await this.unconfirmed.settleStored(site.store);

    for (const event of this.unconfirmed.all()) this.options.send(structuredClone(event), true);
    const tracks = saved.map(({ track }) => track);
    this.engine.restore(tracks, this.allFences());
    this.loaded = true;
    if (site) this.follow(site);
    this.every(TICK_MS, () => this.engine.tick());
    this.every(FLUSH_MS, () => {
      this.unconfirmed.expire();
      this.writer.flush();
    });
    this.announce();
  }

  /** With `forGood`, the saved state is deleted. */
  async stop(forGood: boolean): Promise<void> {
    for (const cleanUp of this.cleanUps) cleanUp();
    this.options.site?.geofences.running.delete(this);
    for (const entity of this.engine.waitingEntities()) this.writer.touch(entity);
    await this.writer.stop();
    if (!forGood) return;
    await this.options.storage.clear();
    this.announce();
  }

  /** Sends the fix's events at once, and resolves when what it changed has been saved. */
  async observe(entity: string, position: Position, send: (event: Event) => void): Promise<void> {
    const saves: Promise<void>[] = [];
    this.current = { send, saves };
    try {
      this.engine.observe(entity, position);
    } finally {
      this.current = undefined;
    }
    for (const saved of saves) await saved;
  }

  occupants(): Occupant[] {
    return this.engine.occupants();
  }

  get ownFences(): Geofence[] {
    return this.options.fences;
  }

  isInside(fenceId: string, entity: string): boolean | undefined {
    return this.loaded ? this.engine.isInside(fenceId, entity) : undefined;
  }

  private allFences(): Geofence[] {
    return [...(this.options.site?.geofences.fences.all() ?? []), ...this.options.fences];
  }

  private follow({ geofences: { fences }, store: { entities, observations } }: Site): void {
    const onFences = (): void => {
      this.engine.setFences(this.allFences());
      this.options.onChange();
    };
    const onEntities = (ids: string[]): void => ids.forEach((id) => this.engine.checkProfile(id));
    const onRemove = (entity: string): void => this.engine.forget(entity);
    const onStored = (rows: { id: string; kind: string }[]): void => {
      for (const { id, kind } of rows) if (kind === 'event') this.unconfirmed.settle(id);
    };
    fences.on('change', onFences);
    entities.on('change', onEntities).on('remove', onRemove);
    observations.on('append', onStored);
    this.cleanUps.push(() => {
      fences.off('change', onFences);
      entities.off('change', onEntities).off('remove', onRemove);
      observations.off('append', onStored);
    });
  }

  private every(periodMs: number, work: () => void): void {
    const timer = setInterval(work, periodMs);
    this.cleanUps.push(() => clearInterval(timer));
  }

  private publish({ track: { entity }, events, mustSave, occupancyChanged }: Update): void {
    const { current, options } = this;
    for (const event of events) {
      // The flow may change what it is sent.
      if (options.site) this.unconfirmed.add(structuredClone(event));
      if (current) current.send(event);
      else options.send(event, false);
    }
    if (mustSave) {
      const saved = this.writer.save(entity);
      current?.saves.push(saved);
    } else this.writer.touch(entity);
    if (occupancyChanged) this.announce();
  }

  private announce(): void {
    this.options.site?.geofences.emit('occupancy');
    this.options.onChange();
  }

  private write(entities: string[]): Promise<void> {
    const changed = new Map<string | undefined, SavedEntity>();
    for (const id of entities) {
      const track = this.engine.save(id);
      if (track) changed.set(id, { id, track, unconfirmed: [] });
    }
    for (const event of this.unconfirmed.all()) changed.get(event.entity)?.unconfirmed.push(event);
    const removed = entities.filter((id) => !changed.has(id));
    return this.options.storage.write([...changed.values()], removed);
  }
}
