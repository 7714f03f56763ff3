import type { MapHistory } from '../../../../runtime/model/api/history.js';
import type { Fix } from '../../../../runtime/model/entity.js';
import type { Loading } from '../loading.js';

export type Hearing = MapHistory['links'][number];
export type TrailPoints = MapHistory['trails'][number]['points'];

export interface MapState extends Loading {
  /** The moment that the rest describes, or null while it follows the present. */
  at: number | null;
  /** By entity id. */
  fixes: Record<string, Fix>;
  trails: Record<string, TrailPoints>;
  links: Hearing[];
  truncated: boolean;
}
