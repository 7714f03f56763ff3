import { type Point, squaredDistance } from './plane.js';

/** Fixes in one square of this many spacings share their shadows, so each teaches less than the last. */
const SQUARE_WIDTH = 0.3;
const FIRST_VISIT_WEIGHT = 0.5;
/** Visits that would teach less than this are saved up, since each lesson takes time. */
const MIN_WEIGHT = 0.05;
const MAX_SQUARES = 10_000;
/** A few scattered fixes may be noise, so the spread counts this much weight more at the centre. */
const DOUBT_WEIGHT = 2;

/** Where a site's fixes have been. Points are in spacings. */
export class Visits {
  private readonly squares = new Map<number, { visits: number; savedWeight: number }>();
  private readonly centre: Point = { x: 0, y: 0 };
  private weight = 0;
  private scatter = 0;

  /** The RMS distance of the fixes from their centre. */
  get spread(): number {
    return Math.sqrt(this.scatter / (this.weight + DOUBT_WEIGHT));
  }

  /** Counts a fix, and returns the weight with which to learn from it: often 0. */
  add(point: Point): number {
    const key = Math.round(point.x / SQUARE_WIDTH) * 2 ** 20 + Math.round(point.y / SQUARE_WIDTH);
    if (this.squares.size >= MAX_SQUARES) this.squares.clear();
    const square = this.squares.get(key) ?? { visits: 0, savedWeight: 0 };
    this.squares.set(key, square);
    const weight = (square.savedWeight += FIRST_VISIT_WEIGHT / ++square.visits);
    if (weight < MIN_WEIGHT) return 0;
    square.savedWeight = 0;

    const share = weight / (this.weight += weight);
    this.scatter += weight * (1 - share) * squaredDistance(point, this.centre);
    this.centre.x += share * (point.x - this.centre.x);
    this.centre.y += share * (point.y - this.centre.y);
    return weight;
  }
}
