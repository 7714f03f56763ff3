export interface Place {
  lat: number;
  lon: number;
}

export const EARTH_RADIUS_M = 6_371_008.8;
export const RADIANS = Math.PI / 180;
export const METRES_PER_DEGREE = EARTH_RADIUS_M * RADIANS;

/** The same meridian, written within half a turn of `reference`. */
export function lonNear(lon: number, reference: number): number {
  return Math.abs(lon - reference) <= 180 ? lon : lon - 360 * Math.round((lon - reference) / 360);
}

/** Along the great circle. */
export function distanceM(a: Place, b: Place): number {
  const haversine =
    Math.sin(((b.lat - a.lat) * RADIANS) / 2) ** 2 +
    Math.cos(a.lat * RADIANS) * Math.cos(b.lat * RADIANS) * Math.sin(((b.lon - a.lon) * RADIANS) / 2) ** 2;
  return 2 * EARTH_RADIUS_M * Math.asin(Math.sqrt(Math.min(1, haversine)));
}

/** Clockwise from north. For places a few kilometres apart at most. */
export function bearingDeg(from: Place, to: Place): number {
  const east = (lonNear(to.lon, from.lon) - from.lon) * Math.cos(from.lat * RADIANS);
  return (Math.atan2(east, to.lat - from.lat) / RADIANS + 360) % 360;
}
