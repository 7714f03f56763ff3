import { EventEmitter } from 'node:events';
import { type EntityState, toEntity, withContact, withObservation } from '../model/entity-state.js';
import type { Entity, Profile, ProfileChange } from '../model/entity.js';
import type { Observation } from '../model/observation.js';
import { type Db, inChunks } from './database.js';

/** Past this, observations are still stored, but create no entity until retention has made room. */
export const MAX_ENTITIES = 20_000;

export type EntityStates = Map<string, EntityState>;

/** The current state of every entity. All of it is held in memory, so reading it costs no query. */
export class Entities extends EventEmitter<{ change: [ids: string[]]; remove: [id: string] }> {
  private readonly states: EntityStates = new Map();
  private readonly profiles = new Map<string, Profile>();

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

  get(id: string): Entity | undefined {
    const state = this.states.get(id);
    return state && toEntity(id, state, this.profileOf(id), Date.now());
  }

  all(): Entity[] {
    return this.ids().map((id) => this.get(id)!);
  }

  readonly tagsOf = (id: string): string[] => this.profileOf(id).tags ?? [];

  /** Entities for which nobody has set anything, the longest silent first. */
  unclaimed(): { id: string; lastSeen: number }[] {
    return [...this.states]
      .filter(([id]) => !this.profiles.has(id))
      .map(([id, { lastSeen, firstSeen }]) => ({ id, lastSeen: lastSeen ?? firstSeen }))
      .sort((a, b) => a.lastSeen - b.lastSeen);
  }

  async changeProfile(id: string, change: ProfileChange): Promise<Entity | undefined> {
    // The connection is held so that two changes at once both take effect.
    await this.db.connection().execute(async (db) => {
      if (!this.states.has(id)) return;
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
    });
    return this.get(id);
  }

  async remove(id: string): Promise<void> {
    await this.db.connection().execute(async (db) => {
      await db.deleteFrom('entities').where('id', '=', id).execute();
      this.states.delete(id);
      this.profiles.delete(id);
    });
    this.emit('remove', id);
  }

  /** Writes the states that these observations lead to. After the commit, pass them to `publish`. */
  async fold(db: Db, observations: Observation[]): Promise<{ states: EntityStates; refused: number }> {
    const states: EntityStates = new Map();
    let room = MAX_ENTITIES - this.states.size;
    let refused = 0;
    const apply = (id: string, observation: Observation, step: typeof withObservation): void => {
      const state = states.get(id) ?? this.states.get(id);
      if (state || room-- > 0) states.set(id, step(state, observation));
      else refused++;
    };
    for (const observation of observations) {
      if (observation.entity) apply(observation.entity, observation, withObservation);
      if (observation.kind === 'sighting') apply(observation.receiver, observation, withContact);
    }

    for (const chunk of inChunks([...states])) {
      await db
        .insertInto('entities')
        .values(chunk.map(([id, state]) => ({ id, state: JSON.stringify(state), profile: '{}' })))
        .onConflict((conflict) =>
          conflict.column('id').doUpdateSet((eb) => ({ state: eb.ref('excluded.state') })),
        )
        .execute();
    }
    return { states, refused };
  }

  publish(states: EntityStates): void {
    states.forEach((state, id) => this.states.set(id, state));
    if (states.size > 0) this.emit('change', [...states.keys()]);
  }

  private profileOf(id: string): Profile {
    return this.profiles.get(id) ?? {};
  }
}
