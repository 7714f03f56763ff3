import { lonNear, METRES_PER_DEGREE, type Place, RADIANS } from '../../../model/geo.js';

/** Metres east and north. */
export interface Point {
  x: number;
  y: number;
}

/** Keeps the scale finite at the poles. */
const MIN_COSINE = 1e-6;

/** Flat metres around an origin, which is exact enough over the width of a site. */
export class Plane {
  private readonly metresPerLon: number;

  constructor(private readonly origin: Place) {
    this.metresPerLon = METRES_PER_DEGREE * Math.max(MIN_COSINE, Math.cos(origin.lat * RADIANS));
  }

  pointOf({ lat, lon }: Place): Point {
    return {
      x: (lonNear(lon, this.origin.lon) - this.origin.lon) * this.metresPerLon,
      y: (lat - this.origin.lat) * METRES_PER_DEGREE,
    };
  }

  placeOf({ x, y }: Point): Place {
    return {
      lat: Math.max(-90, Math.min(90, this.origin.lat + y / METRES_PER_DEGREE)),
      lon: lonNear(this.origin.lon + x / this.metresPerLon, 0),
    };
  }
}

export const squaredDistance = (a: Point, b: Point): number => (a.x - b.x) ** 2 + (a.y - b.y) ** 2;
export const distance = (a: Point, b: Point): number => Math.sqrt(squaredDistance(a, b));

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
}

export function boundsOf(points: Point[]): { low: Point; high: Point } {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return {
    low: { x: Math.min(...xs), y: Math.min(...ys) },
    high: { x: Math.max(...xs), y: Math.max(...ys) },
  };
}

const turn = (a: Point, b: Point, c: Point): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** The convex hull, anticlockwise. */
export function hullOf(points: Point[]): Point[] {
  const half = (sorted: Point[]): Point[] => {
    const chain: Point[] = [];
    for (const point of sorted) {
      while (chain.length > 1 && turn(chain.at(-2)!, chain.at(-1)!, point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  return sorted.length < 2 ? sorted : [...half(sorted), ...half(sorted.toReversed())];
}

export function distanceOutside(hull: Point[], point: Point): number {
  let inside = hull.length > 2;
  let nearest = Infinity;
  hull.forEach((a, i) => {
    const b = hull[(i + 1) % hull.length]!;
    if (turn(a, b, point) < 0) inside = false;
    const along =
      ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / squaredDistance(a, b) || 0;
    nearest = Math.min(nearest, distance(point, between(a, b, Math.max(0, Math.min(1, along)))));
  });
  return inside ? 0 : nearest;
}
