import type { Alarm } from '../alarm.js';
import type { Command } from '../command.js';
import type { Entity } from '../entity.js';
import type { Occupant } from '../geofence.js';
import type { Observation } from '../observation.js';
import type { ModuleName } from './modules.js';
import type { SourceStatus, Stats } from './status.js';

/** When one differs from the last seen, that list has changed and should be read again. */
export interface Revisions {
  geofences: number;
  rules: number;
  waitingDevices: number;
}

/** The first message on `/api/v1/live`. It replaces whatever the client knew. */
export interface LiveSnapshot {
  type: 'snapshot';
  /** The server's clock, by which ages are judged. */
  now: number;
  entities: Entity[];
  sources: SourceStatus[];
  stats: Stats;
  /** Every open alarm. */
  alarms: Alarm[];
  occupants: Occupant[];
  revisions: Revisions;
  hiddenModules: ModuleName[];
}

/** What changed since the message before. One comes at least every five seconds. */
export interface LiveChanges {
  type: 'changes';
  now: number;
  entities: Entity[];
  /** The ids of deleted entities. */
  removed: string[];
  observations: Observation[];
  /** Observations left out because too many came at once. A client that needs them all asks the API. */
  omitted: number;
  /** The alarms that changed. One that is both cleared and acknowledged is no longer open. */
  alarms: Alarm[];
  /** The commands that changed. Present only when some did. */
  commands?: Command[];
  /** Everyone who is inside a fence. Present only when that changed. */
  occupants?: Occupant[];
  revisions: Revisions;
  hiddenModules: ModuleName[];
  sources: SourceStatus[];
  stats: Stats;
}

export type LiveMessage = LiveSnapshot | LiveChanges;
