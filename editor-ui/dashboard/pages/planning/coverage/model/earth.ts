import type { LatLon } from '../../../../../components/map/geo.js';

export const EARTH_RADIUS_M = 6_371_000;
export const RADIANS = Math.PI / 180;
/** Where Web Mercator ends. */
const MAX_LATITUDE = 85.05;

/** Longitudes run past ±180 rather than wrap, so `west` is always the smaller. */
export interface Bounds {
  south: number;
  west: number;
  north: number;
  east: number;
}

export function distanceM(a: LatLon, b: LatLon): number {
  const across = Math.sin(((b.lon - a.lon) * RADIANS) / 2) ** 2;
  const along = Math.sin(((b.lat - a.lat) * RADIANS) / 2) ** 2;
  const haversine = along + Math.cos(a.lat * RADIANS) * Math.cos(b.lat * RADIANS) * across;
  return 2 * EARTH_RADIUS_M * Math.asin(Math.sqrt(haversine));
}

export function boundsAround({ lat, lon }: LatLon, radiusM: number): Bounds {
  const angle = radiusM / EARTH_RADIUS_M;
  const halfWidth = Math.asin(Math.min(1, Math.sin(angle) / Math.cos(lat * RADIANS))) / RADIANS;
  return {
    south: Math.max(-MAX_LATITUDE, lat - angle / RADIANS),
    west: lon - halfWidth,
    north: Math.min(MAX_LATITUDE, lat + angle / RADIANS),
    east: lon + halfWidth,
  };
}

export function enclosing(all: readonly Bounds[]): Bounds {
  return {
    south: Math.min(...all.map(({ south }) => south)),
    west: Math.min(...all.map(({ west }) => west)),
    north: Math.max(...all.map(({ north }) => north)),
    east: Math.max(...all.map(({ east }) => east)),
  };
}
