import {
  addContact,
  addObservation,
  draftState,
  type EntityState,
  toEntity,
} from '../../model/entity-state.js';
import type { Entity } from '../../model/entity.js';
import type { Observation } from '../../model/observation.js';
import { type Entities, MAX_ENTITIES } from '../../store/entities.js';
import { Uptime } from './uptime.js';
import type { World } from './world.js';

/** A site as it was: entities fold again from stored observations, under the names and tags that they have today. */
export class PastWorld implements World {
  readonly clocks = { wall: (): number => this.now, monotonic: (): number => this.now };
  readonly uptime: Uptime;
  readonly entities: World['entities'];
  private readonly states = new Map<string, EntityState>();

  constructor(
    private readonly today: Entities,
    public now: number,
  ) {
    const { states } = this;
    this.uptime = new Uptime(this.clocks);
    this.entities = {
      get size() {
        return states.size;
      },
      ids: () => [...states.keys()],
      get: (id) => this.entity(id),
      identityOf: (id) => states.get(id)?.identity ?? today.identityOf(id),
      tagsOf: today.tagsOf,
    };
  }

  // No record is kept of these.
  readonly sources: World['sources'] = () => [];
  readonly disk: World['disk'] = () => ({ failing: false });
  readonly whereabouts: World['whereabouts'] = () => undefined;

  /** Returns the entities that it changed. */
  add(observation: Observation): string[] {
    const changed: string[] = [];
    const change = (id: string | undefined, fold: typeof addContact): void => {
      if (id === undefined || (!this.states.has(id) && this.states.size >= MAX_ENTITIES)) return;
      const state = this.states.get(id) ?? draftState(undefined, observation.time);
      fold(state, observation);
      this.states.set(id, state);
      changed.push(id);
    };
    change(observation.entity, addObservation);
    if (observation.kind === 'sighting') change(observation.receiver, addContact);
    return changed;
  }

  private entity(id: string): Entity | undefined {
    const state = this.states.get(id);
    if (!state) return undefined;
    const { alias, tags, zone, fixedPosition, expectedPeriodS, hidden, reportedName, attributes } =
      this.today.get(id) ?? {};
    const identity = { time: 0, name: reportedName, attributes, ...state.identity };
    return toEntity(
      id,
      { ...state, identity },
      { alias, tags, zone, fixedPosition, expectedPeriodS, hidden },
      this.now,
    );
  }
}
