import { polygonArea } from '../../../features/geofences/geometry/area.js';
import { lonNear, type Place } from '../../../model/geo.js';
import { serveJob } from '../../../support/job-line.js';
import { type Country, readCountries, type Ring } from './countries.js';

interface Bounds {
  south: number;
  west: number;
  north: number;
  east: number;
}

export interface FoundCountry extends Omit<Country, 'parts'> {
  /** Of the mainland or island that the place is on. */
  bounds: Bounds;
}

/** The outline is coarse, and many a harbour town lies outside it. */
const OFFSHORE_M = 25_000;
const SEARCH_DEGREES = 2;

/** As seen from `place`: of a part that crosses the date line, only its side is inside ±180. */
function boundsOf(rings: Ring[], place: Place): Bounds {
  let [south, west, north, east] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [lon, lat] of rings.flat()) {
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
    [west, east] = [Math.min(west, lon), Math.max(east, lon)];
  }
  const middle = (west + east) / 2;
  const turn = 360 * Math.round((lonNear(middle, place.lon) - middle) / 360);
  return { south, west: Math.max(-180, west + turn), north, east: Math.min(180, east + turn) };
}

function isNear({ lat, lon }: Place, { south, west, north, east }: Bounds): boolean {
  return Math.max(south - lat, lat - north, west - lon, lon - east) < SEARCH_DEGREES;
}

async function countryAt(place: Place): Promise<FoundCountry | null> {
  let found: FoundCountry | null = null;
  let deepestM = -OFFSHORE_M;
  for (const { parts, ...country } of await readCountries()) {
    for (const rings of parts) {
      const bounds = boundsOf(rings, place);
      if (!isNear(place, bounds)) continue;
      const area = polygonArea(rings.map((ring) => ring.map(([lon, lat]) => ({ lat, lon }))));
      const depthM = area.depthM(place, OFFSHORE_M);
      if (depthM > deepestM) [found, deepestM] = [{ ...country, bounds }, depthM];
    }
  }
  return found;
}

await serveJob(countryAt);
