import { EventEmitter } from 'node:events';
import { isDrone, MAX_DRONES } from '../model/drone.js';
import { addContact, addObservation, draftState, type EntityState, toEntity } from '../model/entity-state.js';
import type { Entity, Profile, ProfileChange } from '../model/entity.js';
import type { Identity, Observation } from '../model/observation.js';
import { hasMac, isOverheard } from '../model/overheard.js';
import { isPasserBy } from '../model/presence.js';
import type { EntityRecord } from '../model/shared-state.js';
import { BoundedMap } from '../support/bounded-map.js';
import { bulkInsert } from './bulk-insert.js';
import type { Db } from './database.js';

/** Past this, observations are still stored, but create no entity until retention has made room. */
export const MAX_ENTITIES = 20_000;
const MAX_STRANGERS = 5000;

type Called = Pick<Identity, 'name' | 'attributes'>;

export type EntityStates = Map<string, EntityState>;

/** The current state of every entity. All of it is held in memory, so reading it costs no query. */
export class Entities extends EventEmitter<{
  change: [ids: string[]];
  remove: [id: string, last?: EntityRecord];
}> {
  /** Ids that never expire, though nothing is set for them. They need not have been heard yet. */
  readonly kept = new Set<string>();
  private readonly states: EntityStates = new Map();
  private readonly profiles = new Map<string, Profile>();
  private readonly strangers = new BoundedMap<Called>(MAX_STRANGERS);

  constructor(private readonly db: Db) {
    super();
    this.setMaxListeners(0);
  }

  get size(): number {
    return this.states.size;
  }

  async load(): Promise<void> {
    for (const { id, state, profile } of await this.db.selectFrom('entities').selectAll().execute()) {
      this.states.set(id, JSON.parse(state) as EntityState);
      if (profile !== '{}') this.profiles.set(id, JSON.parse(profile) as Profile);
    }
  }

  ids(): string[] {
    return [...this.states.keys()];
  }

  has(id: string): boolean {
    return this.states.has(id);
  }

  /** A device that detectors overhear, and that nothing else has made an entity. */
  isStranger(id: string | null | undefined): boolean {
    return hasMac(id) && !this.states.has(id) && !this.kept.has(id);
  }

  /** What it last called itself. That is remembered of recent strangers too, for watch lists. */
  identityOf(id: string): Called | undefined {
    return this.states.get(id)?.identity ?? this.strangers.get(id);
  }

  get(id: string): Entity | undefined {
    const state = this.states.get(id);
    return state && toEntity(id, state, this.profileOf(id), Date.now());
  }

  all(): Entity[] {
    return this.ids().map((id) => this.get(id)!);
  }

  recordOf(id: string): EntityRecord | undefined {
    const state = this.states.get(id);
    return state && { id, state, profile: this.profileOf(id) };
  }

  /** Far cheaper than `get`. */
  profileOf(id: string): Profile {
    return this.profiles.get(id) ?? {};
  }

  readonly tagsOf = (id: string): string[] => this.profileOf(id).tags ?? [];

  /** Whether the metric is within the entity's bound on metrics. */
  hasMetric(id: string, name: string): boolean {
    return Object.hasOwn(this.states.get(id)?.metrics ?? {}, name);
  }

  /** Entities for which nobody has set anything, the longest silent first. */
  unclaimed(among: (id: string) => boolean = () => true): { id: string; lastSeen: number }[] {
    return [...this.states]
      .filter(([id]) => among(id) && !this.profiles.has(id) && !this.kept.has(id))
      .map(([id, { lastSeen, firstSeen }]) => ({ id, lastSeen: lastSeen ?? firstSeen }))
      .sort((a, b) => a.lastSeen - b.lastSeen);
  }

  async changeProfile(id: string, change: ProfileChange): Promise<Entity | undefined> {
    // The connection is held so that two changes at once both take effect.
    return this.db.connection().execute(async (db) => {
      if (!this.states.has(id)) return undefined;
      const entries = Object.entries({ ...this.profileOf(id), ...change }).filter(
        ([, value]) => value !== null,
      );
      const profile: Profile = Object.fromEntries(entries);
      await db
        .updateTable('entities')
        .set({ profile: JSON.stringify(profile) })
        .where('id', '=', id)
        .execute();
      if (entries.length > 0) this.profiles.set(id, profile);
      else this.profiles.delete(id);
      this.emit('change', [id]);
      return this.get(id);
    });
  }

  async remove(id: string): Promise<void> {
    const last = this.recordOf(id);
    await this.db.connection().execute(async (db) => {
      await db.deleteFrom('entities').where('id', '=', id).execute();
      this.states.delete(id);
      this.profiles.delete(id);
    });
    this.emit('remove', id, last);
  }

  /** Writes the states that these observations lead to. After the commit, pass them to `publish`. */
  async fold(db: Db, observations: Observation[]): Promise<{ states: EntityStates; refused: number }> {
    const states: EntityStates = new Map();
    let room = MAX_ENTITIES - this.states.size;
    let droneRoom: number | undefined;
    let refused = 0;
    const takeRoom = (id: string): boolean => {
      if (!isDrone(id)) return room-- > 0;
      droneRoom ??= MAX_DRONES - this.unclaimed(isDrone).length;
      return droneRoom-- > 0 && room-- > 0;
    };
    const draftOf = (id: string, time: number): EntityState | undefined => {
      let draft = states.get(id);
      if (draft) return draft;
      const known = this.states.get(id);
      if (known || takeRoom(id)) states.set(id, (draft = draftState(known, time)));
      else refused++;
      return draft;
    };
    for (const observation of observations) {
      const { entity, time } = observation;
      const isStranger = isOverheard(observation) && this.isStranger(entity) && !states.has(entity!);
      if (isStranger && observation.kind === 'identity') this.noteStranger(entity!, observation);
      const subject = entity && !isPasserBy(entity) && !isStranger && draftOf(entity, time);
      if (subject) addObservation(subject, observation);
      const receiver = observation.kind === 'sighting' && draftOf(observation.receiver, time);
      if (receiver) addContact(receiver, observation);
    }

    const rows = [...states].map(([id, state]) => ({ id, state: JSON.stringify(state), profile: '{}' }));
    await bulkInsert(db, 'entities', rows, (conflict) =>
      conflict.column('id').doUpdateSet((eb) => ({ state: eb.ref('excluded.state') })),
    );
    return { states, refused };
  }

  publish(states: EntityStates): void {
    states.forEach((state, id) => this.states.set(id, state));
    if (states.size > 0) this.emit('change', [...states.keys()]);
  }

  private noteStranger(id: string, { name, attributes }: Identity): void {
    const known = this.strangers.get(id);
    const ssid = attributes?.ssid ?? known?.attributes?.ssid;
    if (name || ssid)
      this.strangers.set(id, { name: name || known?.name, attributes: ssid ? { ssid } : undefined });
  }
}
