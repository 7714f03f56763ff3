import type { MultiPolygon, Polygon, Position } from 'geojson';
import { feature } from 'topojson-client';
import { type LatLon, unwrap } from '../geo.js';

/** The side of the world in pixels at zoom 0, which is the unit of every outline coordinate. */
export const WORLD_SIZE = 256;
const MAX_LAT = 85.06;

export interface Landmass {
  path: Path2D;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

let loading: Promise<Landmass[]> | undefined;

/** The countries of the world. They are a separate download from the gateway, made on first use. */
export function loadOutline(): Promise<Landmass[]> {
  loading ??= import('world-atlas/countries-50m.json').then(({ default: topology }) =>
    feature(topology, topology.objects.countries).features.flatMap(({ geometry }) => {
      const shape = geometry as Polygon | MultiPolygon;
      return (shape.type === 'Polygon' ? [shape.coordinates] : shape.coordinates).map(toLandmass);
    }),
  );
  return loading;
}

/** A ring as a flat map needs it: in one piece across the date line, and closed over the pole if it circles one. */
export function flattenRing(ring: readonly Position[]): LatLon[] {
  const points = unwrap(ring.map(([lon, lat]) => ({ lat: lat!, lon: lon! })));
  const first = points[0]!;
  const last = points.at(-1)!;
  if (Math.abs(first.lon - last.lon) < 180) return points;
  const pole = Math.sign(first.lat) * 90;
  return [...points, { lat: pole, lon: last.lon }, { lat: pole, lon: first.lon }];
}

function toLandmass(rings: Position[][]): Landmass {
  const land = { path: new Path2D(), left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const ring of rings) {
    flattenRing(ring).forEach(({ lat, lon }, index) => {
      const x = xOf(lon);
      const y = yOf(lat);
      land.path[index === 0 ? 'moveTo' : 'lineTo'](x, y);
      land.left = Math.min(land.left, x);
      land.right = Math.max(land.right, x);
      land.top = Math.min(land.top, y);
      land.bottom = Math.max(land.bottom, y);
    });
    land.path.closePath();
  }
  return land;
}

export function xOf(lon: number): number {
  return (lon / 360 + 0.5) * WORLD_SIZE;
}

export function yOf(lat: number): number {
  const radians = (Math.max(-MAX_LAT, Math.min(MAX_LAT, lat)) * Math.PI) / 180;
  return (0.5 - Math.asinh(Math.tan(radians)) / (2 * Math.PI)) * WORLD_SIZE;
}

export function latOf(y: number): number {
  return (Math.atan(Math.sinh((0.5 - y / WORLD_SIZE) * 2 * Math.PI)) * 180) / Math.PI;
}
