export interface LatLon {
  lat: number;
  lon: number;
}

/** Points within this many degrees of the middle are never strays: about 3 km. */
const SITE_RADIUS_DEG = 0.03;
const STRAY_FACTOR = 6;

const EARTH_RADIUS_M = 6_371_000;

export function distanceM(from: LatLon, to: LatLon): number {
  const radians = (degrees: number): number => (degrees * Math.PI) / 180;
  const haversine = (degrees: number): number => Math.sin(radians(degrees) / 2) ** 2;
  const squeeze = Math.cos(radians(from.lat)) * Math.cos(radians(to.lat));
  const half = haversine(to.lat - from.lat) + squeeze * haversine(to.lon - from.lon);
  return 2 * EARTH_RADIUS_M * Math.asin(Math.sqrt(Math.min(1, half)));
}

/** The copy of `lon` on the repeating map that is nearest to `reference`. */
export function lonNear(lon: number, reference: number): number {
  return lon - 360 * Math.round((lon - reference) / 360);
}

/** Keeps a line that crosses the date line from running the long way round the world. */
export function unwrap(line: readonly LatLon[]): LatLon[] {
  let previous = line[0]?.lon ?? 0;
  return line.map(({ lat, lon }) => ({ lat, lon: (previous = lonNear(lon, previous)) }));
}

/** The points that make up the bulk, without the few that lie far from it. */
export function withoutStrays<Point extends LatLon>(points: readonly Point[]): Point[] {
  if (points.length < 3) return [...points];
  const lat = quantile(points, (point) => point.lat, 0.5);
  const lon = quantile(points, (point) => point.lon, 0.5);
  const squeeze = Math.cos((lat * Math.PI) / 180);
  const distance = (point: Point): number => Math.hypot(point.lat - lat, (point.lon - lon) * squeeze);
  const reach = Math.max(SITE_RADIUS_DEG, STRAY_FACTOR * quantile(points, distance, 0.75));
  return points.filter((point) => distance(point) <= reach);
}

function quantile<Item>(items: readonly Item[], measure: (item: Item) => number, share: number): number {
  const sorted = items.map(measure).sort((a, b) => a - b);
  return sorted[Math.floor((sorted.length - 1) * share)]!;
}
