import type { Place } from '../../model/geo.js';
import type { GeofenceSettings } from '../../model/geofence.js';
import { areaOf } from '../geofences/geometry/area.js';

export type BoundaryShape = Pick<GeofenceSettings, 'geometry' | 'radiusM'>;

/** Whether a place is in any of the shapes. With no shape, every place is. */
export function boundaryOf(shapes: BoundaryShape[]): (place: Place) => boolean {
  const areas = shapes.map(areaOf);
  return (place) => areas.length === 0 || areas.some((area) => area.depthM(place, 1) >= 0);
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
