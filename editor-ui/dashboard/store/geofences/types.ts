import type { Geofence, Occupant } from '../../../../runtime/model/geofence.js';
import type { Loading } from '../loading.js';

export interface GeofencesState extends Loading {
  fences: Geofence[];
  occupants: Occupant[];
  /** The last that the live socket gave. */
  revision: number | null;
  /** The gateway's list may differ from ours, and no request for it is on its way. */
  stale: boolean;
  /** False until the first answer. */
  ready: boolean;
}
