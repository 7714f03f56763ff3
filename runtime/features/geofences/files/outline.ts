// Draws a fence as polygons, since neither GeoJSON nor KML has circles or corridors.
import { EARTH_RADIUS_M, RADIANS } from '../../../model/geo.js';
import type { GeofenceSettings } from '../../../model/geofence.js';
import { ringsOf } from '../geometry/coordinates.js';
import type { Polygon, Position } from './feature.js';
import { withoutRepeats } from './tidy.js';

const ARC_STEP = Math.PI / 16;
const { PI, abs, asin, atan2, cos, hypot, sin, tan } = Math;

/** The bearing is in radians, clockwise from north. */
function course(
  [lon1 = 0, lat1 = 0]: Position,
  [lon2 = 0, lat2 = 0]: Position,
): { bearing: number; metres: number } {
  const [from, to, across] = [lat1 * RADIANS, lat2 * RADIANS, (lon2 - lon1) * RADIANS];
  const east = cos(to) * sin(across);
  const north = cos(from) * sin(to) - sin(from) * cos(to) * cos(across);
  const angle = atan2(hypot(east, north), sin(from) * sin(to) + cos(from) * cos(to) * cos(across));
  return { bearing: atan2(east, north), metres: angle * EARTH_RADIUS_M };
}

function destination([lon = 0, lat = 0]: Position, bearing: number, metres: number): Position {
  const [from, angle] = [lat * RADIANS, metres / EARTH_RADIUS_M];
  const to = asin(Math.max(-1, Math.min(1, sin(from) * cos(angle) + cos(from) * sin(angle) * cos(bearing))));
  const across = atan2(sin(bearing) * sin(angle) * cos(from), cos(angle) - sin(from) * sin(to));
  return [lon + across / RADIANS, to / RADIANS].map((degrees) => +degrees.toFixed(7));
}

/** Clockwise, with both ends. */
function arc(centre: Position, radiusM: number, from: number, sweep: number): Position[] {
  const steps = Math.ceil(sweep / ARC_STEP);
  return Array.from({ length: steps + 1 }, (_, step) =>
    destination(centre, from + (sweep * step) / steps, radiusM),
  );
}

/** The edge to the left of a line, round its far end included. */
function leftEdge(line: Position[], radiusM: number): Position[] {
  return line.slice(1).flatMap((corner, index) => {
    const back = course(corner, line[index]!);
    const left = back.bearing + PI / 2;
    const next = line[index + 2];
    if (!next) return arc(corner, radiusM, left, PI);
    const ahead = course(corner, next);
    const turn = ((ahead.bearing - back.bearing + 2 * PI) % (2 * PI)) - PI;
    if (turn > ARC_STEP) return arc(corner, radiusM, left, turn);
    // Inside a sharp bend between short legs, the two edges never meet.
    const edgesMeet = radiusM * tan(-turn / 2) <= Math.min(back.metres, ahead.metres);
    if (edgesMeet) return [destination(corner, left + turn / 2, radiusM / cos(turn / 2))];
    return [destination(corner, left, radiusM), destination(corner, left + turn, radiusM)];
  });
}

function ringAround(positions: Position[], radiusM: number): Position[] {
  const line = withoutRepeats(positions);
  return line.length === 1
    ? arc(line[0]!, radiusM, 0, 2 * PI).slice(0, -1)
    : [...leftEdge(line, radiusM), ...leftEdge(line.toReversed(), radiusM)];
}

function isClockwise(ring: Position[]): boolean {
  return (
    ring.slice(1).reduce((sum, [x, y], index) => sum + (x! - ring[index]![0]!) * (y! + ring[index]![1]!), 0) >
    0
  );
}

/**
 * Both standards want the outer ring anticlockwise, and GeoJSON wants holes clockwise. Longitudes carry on past 180,
 * or most programs would draw a shape on the date line the long way round the world.
 */
function drawable(polygon: Polygon): Polygon {
  return ringsOf(polygon)
    .map((ring) => ring.map(({ lon, lat }) => [lon, lat]))
    .map((ring, index) => (isClockwise(ring) === index > 0 ? ring : ring.toReversed()));
}

export function outlineOf({
  geometry,
  radiusM = 0,
}: Pick<GeofenceSettings, 'geometry' | 'radiusM'>): Polygon[] {
  switch (geometry.type) {
    case 'Polygon':
      return [drawable(geometry.coordinates)];
    case 'MultiPolygon':
      return geometry.coordinates.map(drawable);
    case 'Point':
      return [drawable([ringAround([geometry.coordinates], radiusM)])];
    case 'LineString':
      return [drawable([ringAround(geometry.coordinates, radiusM)])];
  }
}

/** Undefined unless the ring is a circle around that centre, to within 1%. */
export function radiusAround(centre: Position, ring: Position[]): number | undefined {
  const distances = ring.map((position) => course(centre, position).metres);
  const mean = distances.reduce((sum, metres) => sum + metres, 0) / distances.length;
  const isRound = ring.length > 16 && distances.every((metres) => abs(metres - mean) <= mean / 100);
  return isRound ? +mean.toFixed(1) : undefined;
}
