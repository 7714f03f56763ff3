// Mends what programs commonly write, where it can mean only one thing.
import { lonNear } from '../../../model/geo.js';
import { InputError } from '../../../model/errors.js';
import { GeofenceSettings, type Geometry } from '../../../model/geofence.js';
import { boxOf } from '../geometry/coordinates.js';
import { mapPositions, type Part, type Polygon, type Position, positionsOf } from './feature.js';

const MAX_NAME_LENGTH = GeofenceSettings.properties.name.maxLength!;
/** With the characters that XML cannot hold. */
const BLANKS = /[\p{White_Space}\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu;

/** One line that fits a fence's name, and is not cut within a character. Empty if there is no name. */
export function tidyName(value: unknown, suffix = ''): string {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  const clipped = text
    .replace(BLANKS, ' ')
    .trim()
    .slice(0, MAX_NAME_LENGTH - suffix.length);
  return clipped.replace(/\p{Cs}$/u, '').trimEnd() + suffix;
}

/** A web map that has been panned round the world writes longitudes past 180. */
export function onGlobe<Kind extends Part>(part: Kind): Kind {
  const [west, south, east, north] = boxOf(positionsOf(part).map(([lon = 0, lat = 0]) => ({ lon, lat })));
  if (Math.max(-west, east) > 720 || Math.max(-south, north) > 180)
    throw new InputError(
      'not_degrees',
      'The coordinates are not degrees, and the file does not say what they are: save it in WGS 84 (EPSG:4326)',
    );
  // Wrapping would turn a band round the world into a sliver.
  if (east - west > 180) return part;
  return mapPositions(part, ([lon = 0, lat = 0]) => [
    Math.abs(lon) > 180 ? +lonNear(lon, 0).toFixed(10) : lon,
    lat,
  ]) as Kind;
}

export function withoutRepeats(line: Position[]): Position[] {
  return line.filter(([lon, lat], index) => lon !== line[index - 1]?.[0] || lat !== line[index - 1]?.[1]);
}

export function areaOf(polygons: Polygon[]): Geometry {
  const closed = polygons.map((rings) => rings.map((ring) => withoutRepeats([...ring, ...ring.slice(0, 1)])));
  return closed.length === 1
    ? { type: 'Polygon', coordinates: closed[0]! }
    : { type: 'MultiPolygon', coordinates: closed };
}
