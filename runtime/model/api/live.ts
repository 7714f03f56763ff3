import type { Entity } from '../entity.js';
import type { Observation } from '../observation.js';
import type { SourceStatus, Stats } from './status.js';

/** The first message on `/api/v1/live`. It replaces whatever the client knew. */
export interface LiveSnapshot {
  type: 'snapshot';
  /** The server's clock, by which ages are judged. */
  now: number;
  entities: Entity[];
  sources: SourceStatus[];
  stats: Stats;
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
  sources: SourceStatus[];
  stats: Stats;
}

export type LiveMessage = LiveSnapshot | LiveChanges;
