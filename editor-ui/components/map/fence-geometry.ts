/** Between a fence's GeoJSON, whose longitudes stay within ±180, and the map, on which the world repeats. */
import type { Geometry, GeofenceSettings } from '../../../runtime/model/geofence.js';
import { type LatLon, lonNear, unwrap } from './geo.js';

export type Outline = Pick<GeofenceSettings, 'geometry' | 'radiusM'>;

export interface Box {
  south: number;
  west: number;
  north: number;
  east: number;
}

const METRES_PER_DEGREE = 111_195;
const boxes = new WeakMap<Geometry, Box>();

/** Every geometry as parts, each a list of lines. */
function partsOf({ type, coordinates }: Geometry): number[][][][] {
  if (type === 'Point') return [[[coordinates]]];
  if (type === 'LineString') return [[coordinates]];
  return type === 'Polygon' ? [coordinates] : coordinates;
}

function boxAround(points: readonly LatLon[]): Box {
  const box = { south: Infinity, west: Infinity, north: -Infinity, east: -Infinity };
  for (const { lat, lon } of points) {
    box.south = Math.min(box.south, lat);
    box.north = Math.max(box.north, lat);
    box.west = Math.min(box.west, lon);
    box.east = Math.max(box.east, lon);
  }
  return box;
}

export function middleOf({ south, west, north, east }: Box): LatLon {
  return { lat: (south + north) / 2, lon: (west + east) / 2 };
}

/** The parts' lines, unbroken at the date line, with holes and further parts beside the first line. */
export function linesOf(geometry: Geometry): LatLon[][][] {
  let reference: number | undefined;
  return partsOf(geometry).map((part) =>
    part.map((positions) => {
      const line = unwrap(positions.map(([lon = 0, lat = 0]) => ({ lat, lon })));
      const middle = middleOf(boxAround(line)).lon;
      const shift = lonNear(middle, (reference ??= middle)) - middle;
      return line.map(({ lat, lon }) => ({ lat, lon: lon + shift }));
    }),
  );
}

export function boxOf(geometry: Geometry): Box {
  if (!boxes.has(geometry)) boxes.set(geometry, boxAround(linesOf(geometry).flat(2)));
  return boxes.get(geometry)!;
}

/** The degrees, in whole turns, that bring a geometry to the copy of the world around `lon`. */
export function shiftTowards(geometry: Geometry, lon: number): number {
  return 360 * Math.round((lon - middleOf(boxOf(geometry)).lon) / 360);
}

export function latLngsOf(geometry: Geometry, shift: number): [number, number][][][] {
  return linesOf(geometry).map((part) => part.map((line) => line.map(({ lat, lon }) => [lat, lon + shift])));
}

/** Two corners that take in the whole fence, its radius included. */
export function cornersOf({ geometry, radiusM = 0 }: Outline): [LatLon, LatLon] {
  const box = boxOf(geometry);
  const tall = radiusM / METRES_PER_DEGREE;
  const wide = Math.min(180, tall / Math.cos((middleOf(box).lat * Math.PI) / 180));
  return [
    { lat: box.south - tall, lon: box.west - wide },
    { lat: box.north + tall, lon: box.east + wide },
  ];
}

/** A drawn geometry as the gateway takes it: on the one real world, to about a centimetre. */
export function wrapped(geometry: Geometry): Geometry {
  type Nested = number[] | Nested[];
  const rounded = (degrees: number): number => Number(degrees.toFixed(7));
  const wrap = (list: Nested): Nested => {
    if (typeof list[0] !== 'number') return (list as Nested[]).map(wrap);
    const [lon, lat] = list as [number, number];
    return [rounded(Math.abs(lon) > 180 ? lonNear(lon, 0) : lon), rounded(lat)];
  };
  return { type: geometry.type, coordinates: wrap(geometry.coordinates) } as Geometry;
}

/** Reads `48.62, 24.75`, latitude first, as maps copy it. With decimal commas, a space or `;` parts them. */
export function parseCoordinates(text: string): LatLon | undefined {
  const match = /^(-?\d+(?:[.,]\d+)?)°?(?:\s*[,;]\s*|\s+)(-?\d+(?:[.,]\d+)?)°?$/.exec(text.trim());
  if (!match) return undefined;
  const [lat, lon] = match.slice(1).map((number) => Number(number.replace(',', '.'))) as [number, number];
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat, lon } : undefined;
}
