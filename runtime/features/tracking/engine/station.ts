import type { Place } from '../../../model/geo.js';
import type { Receiver } from '../../../model/tracking.js';
import type { Site } from './site.js';

/** A placed receiver. */
export interface Station extends Receiver {
  /** Where it was when the sites were last laid out. */
  laidOutAt?: Place;
  /** Absent until then. */
  home?: Site;
  lastHeardAt: number | null;
}
