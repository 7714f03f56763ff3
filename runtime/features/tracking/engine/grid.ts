import type { Geometry } from './layout.js';
import { clamp } from './maths.js';
import { boundsOf, distanceOutside, hullOf, type Plane, type Point } from './plane.js';

/** A finer grid is slower and no more accurate. */
const CELLS_PER_SPACING = 2.5;
/** Bounds the time of an update and the memory of a target. */
const MAX_CELLS = 800;
/** How far the grid reaches beyond the receivers, in spacings. */
const MARGIN = 1.3;
/** Outside the receivers' hull, a target is e times less likely for each of this many spacings. */
const PRIOR_REACH = 1;
/** The power to which the prior is applied again at each update, against drifting outwards. */
const PRIOR_PULL = 0.18;

/** The places where a site's targets may be. */
export class Grid {
  readonly plane: Plane;
  readonly spacingM: number;
  readonly cellM: number;
  readonly columns: number;
  readonly rows: number;
  readonly size: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Sums to 1. */
  readonly prior: Float32Array;
  /** The logarithm of the prior's pull. */
  readonly pull: Float32Array;

  constructor({ plane, points, spacingM }: Geometry) {
    this.plane = plane;
    this.spacingM = spacingM;
    const { low, high } = boundsOf(points);
    const width = high.x - low.x + 2 * MARGIN * spacingM;
    const height = high.y - low.y + 2 * MARGIN * spacingM;
    this.cellM = Math.max(spacingM / CELLS_PER_SPACING, Math.sqrt((width * height) / MAX_CELLS));
    this.columns = Math.max(1, Math.round(width / this.cellM));
    this.rows = Math.max(1, Math.round(height / this.cellM));
    this.size = this.columns * this.rows;

    const west = (low.x + high.x - (this.columns - 1) * this.cellM) / 2;
    const south = (low.y + high.y - (this.rows - 1) * this.cellM) / 2;
    this.x = new Float64Array(this.size).map((_, cell) => west + (cell % this.columns) * this.cellM);
    this.y = new Float64Array(this.size).map(
      (_, cell) => south + Math.floor(cell / this.columns) * this.cellM,
    );

    const hull = hullOf(points);
    const logPrior = new Float32Array(this.size).map(
      (_, cell) => -distanceOutside(hull, this.pointOf(cell)) / (PRIOR_REACH * spacingM),
    );
    const total = logPrior.reduce((all, value) => all + Math.exp(value), 0);
    this.prior = logPrior.map((value) => Math.exp(value) / total);
    this.pull = logPrior.map((value) => PRIOR_PULL * value);
  }

  pointOf(cell: number): Point {
    return { x: this.x[cell]!, y: this.y[cell]! };
  }

  nearestCell({ x, y }: Point): number {
    const column = clamp(Math.round((x - this.x[0]!) / this.cellM), 0, this.columns - 1);
    const row = clamp(Math.round((y - this.y[0]!) / this.cellM), 0, this.rows - 1);
    return row * this.columns + column;
  }
}
