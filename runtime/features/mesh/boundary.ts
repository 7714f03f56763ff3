import { type Static, Type } from '@sinclair/typebox';
import { InputError } from '../../model/errors.js';
import type { Place } from '../../model/geo.js';
import { GeofenceSettings } from '../../model/geofence.js';
import { checker } from '../../model/schema.js';
import { checkShape } from '../geofences/check-fence.js';
import { areaOf } from '../geofences/geometry/area.js';

const Boundary = Type.Pick(GeofenceSettings, ['geometry', 'radiusM']);
export type Boundary = Static<typeof Boundary>;

const checkBoundary = checker(Boundary);

export function readBoundary(value: unknown, subject: string): Boundary {
  const boundary = checkBoundary(value, subject);
  try {
    checkShape(boundary);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.code, `The boundary: ${error.message}`) : error;
  }
  return boundary;
}

/** With no boundary, every place is inside. */
export function insideOf(boundary?: Boundary): (place: Place) => boolean {
  const area = boundary && areaOf(boundary);
  return (place) => !area || area.depthM(place, 1) >= 0;
}

/** The longest run of items that pass, and of two such runs the later. */
export function longestRun<Item>(items: Item[], passes: (item: Item) => boolean): Item[] {
  let [start, best] = [0, [0, 0] as [number, number]];
  items.forEach((item, at) => {
    if (!passes(item)) start = at + 1;
    else if (at + 1 - start >= best[1] - best[0]) best = [start, at + 1];
  });
  return items.slice(...best);
}
