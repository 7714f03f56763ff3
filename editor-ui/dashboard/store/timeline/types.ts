import type { Kind, Observation } from '../../../../runtime/model/observation.js';
import type { Loading } from '../loading.js';

export interface TimelineFilter {
  entity?: string;
  kind?: Kind;
  /** Empty for those that name no channel. */
  channel?: string;
}

export interface TimelineState extends Loading {
  /** Null while nothing shows it. */
  filter: TimelineFilter | null;
  /** Newest first. */
  items: Observation[];
  /** The query that finds what comes before `items`, if anything does. */
  older: { cursor: string } | { to: number } | null;
}
