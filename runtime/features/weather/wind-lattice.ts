import type { WindView } from '../../model/api/weather.js';
import { lonNear, type Place } from '../../model/geo.js';

/** About 2.4 km, near the finest that forecasts get. Doubled often enough it is 90°, so cells tile the globe. */
const FINEST_DEG = 90 / 4096;
const MAX_POINTS = 48;

function centres(from: number, to: number, sideDeg: number): number[] {
  const first = Math.floor(from / sideDeg);
  const count = Math.max(1, Math.ceil(to / sideDeg) - first);
  return Array.from({ length: count }, (_, index) => (first + index + 0.5) * sideDeg);
}

const rounded = (degrees: number): number => Number(degrees.toFixed(4));

/**
 * The centres of the cells that a view touches, in a lattice that is fixed to the globe. Views that overlap
 * therefore ask about the same places, and share the answers.
 */
export function latticeOver({ south, west, north, east }: WindView): Place[] {
  for (let sideDeg = FINEST_DEG; ; sideDeg *= 2) {
    const lats = centres(Math.min(south, 90 - FINEST_DEG), north, sideDeg);
    const lons = centres(west, east, sideDeg).slice(0, 360 / sideDeg);
    if (lats.length * lons.length <= MAX_POINTS)
      return lats.flatMap((lat) => lons.map((lon) => ({ lat: rounded(lat), lon: rounded(lonNear(lon, 0)) })));
  }
}
