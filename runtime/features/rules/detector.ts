import type { Json, Kind, Level, Observation, Source } from '../../model/observation.js';
import type { Condition } from '../../model/rule.js';
import type { Signals } from './signals.js';
import type { World } from './world.js';

export type When<Type extends Condition['type']> = Extract<Condition, { type: Type }>;

/** Something that a detector found to be so. */
export interface Finding {
  /** The alarm's key, without the rule's id. */
  subject: string;
  entity?: string;
  time: number;
  /** Tells this alarm from others of its subject and time, and is the same on a replay. */
  cause?: string;
  /** Of the observation behind it, if that is at hand. */
  source?: Source;
  level?: Level;
  /** The message, unless the rule has its own. */
  template: string;
  /** Also the values of the template. */
  data: Record<string, Json | undefined>;
}

/** A finding that stands: as an active alarm, or waiting for the end of a cooldown. */
export type Standing = Pick<Finding, 'subject' | 'entity' | 'time' | 'data'>;

export interface Context {
  world: World;
  signals: Signals;
  /** The rule has no filter. */
  appliesToAll: boolean;
  /** Whether the rule's filter takes it. Cheap. */
  covers: (entity: string | undefined) => boolean;
}

/** The logic of one condition, for one rule. It does no I/O and has no timers. */
export interface Detector {
  /** What `observe` gets. */
  kinds?: Kind[];
  observe?(observation: Observation, isReplay: boolean): void;
  /** Judges what is known already, at the start and after an edit. */
  start?(): void;
  /** Whether an alarm from before the start or the edit is still this detector's to clear. Default: yes. */
  keeps?(standing: Standing): boolean;
  tick?(): void;
  /** Its stored state or its profile has changed. */
  touch?(entity: string): void;
  forget?(entity: string): void;
}
