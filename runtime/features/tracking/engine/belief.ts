import { blur } from './blur.js';
import type { Grid } from './grid.js';
import { type Report, rowOf, SILENT, TABLE } from './likelihood.js';
import type { Draw, Model } from './model.js';
import type { Point } from './plane.js';

/** A target wanders this far in a second on a site with a spacing of 10 m. Wider sites see faster targets. */
const WANDER_M = 2;
const WANDER_GROWTH = 0.65;
/** The chance in each second that a target is somewhere else altogether. */
const JUMPS_PER_S = 1e-4;
/** Of the target's power, in dB². */
const UNKNOWN_POWER_VARIANCE = 100;
const SURVEYED_POWER_VARIANCE = 25;
const POWER_DRIFT_PER_S = 0.05;
/** Successive readings share their shadows, so each counts for less than a fresh one. */
const TEMPER = 0.6;
/** Cells under this share of the likeliest one are not worth weighing. */
const NEGLIGIBLE = 1e-5;
const DRAWS = 32;

/** Room for one update, shared by all targets. */
const ROOM = 4096;
const cells = new Int32Array(ROOM);
const fits = new Float64Array(ROOM);
const slopes = new Float64Array(ROOM);
const curvatures = new Float64Array(ROOM);

/** For each cell, the chance that the target is there and the power that it would then have. */
class State {
  readonly weights: Float32Array;
  readonly powersDb: Float32Array;
  powerVariance = UNKNOWN_POWER_VARIANCE;

  constructor(size: number) {
    this.weights = new Float32Array(size);
    this.powersDb = new Float32Array(size);
  }
}

/** Where one target may be. It keeps the state before the latest reports, so that more of them can still be added. */
export class Belief {
  mean: Point = { x: 0, y: 0 };
  /** The RMS distance from the mean. */
  spreadM = 0;
  private before: State;
  private after: State;
  private powerKnown = false;

  /** `earlier` is the target's belief on a grid that this one replaces. */
  constructor(
    readonly grid: Grid,
    readonly model: Model,
    earlier?: Belief,
  ) {
    this.before = new State(grid.size);
    this.after = new State(grid.size);
    const { weights } = this.before;
    weights.set(grid.prior);
    if (earlier) {
      const { x, y } = grid.plane.pointOf(earlier.grid.plane.placeOf(earlier.mean));
      const variance = earlier.spreadM ** 2 + grid.cellM ** 2;
      for (let cell = 0; cell < grid.size; cell++) {
        weights[cell]! *=
          Math.exp(-((grid.x[cell]! - x) ** 2 + (grid.y[cell]! - y) ** 2) / variance / 2) + 0.01;
      }
    }
  }

  /** Accepts the latest reports for good, and lets time pass. */
  wait(seconds: number, louderDb: number): void {
    [this.before, this.after] = [this.after, this.before];
    this.powerKnown = true;
    const { grid, before } = this;
    const { weights, powersDb } = before;
    let meanPowerDb = 0;
    for (let cell = 0; cell < grid.size; cell++) {
      meanPowerDb += powersDb[cell] = weights[cell]! * (powersDb[cell]! - louderDb);
    }
    const variance = seconds * ((WANDER_M * (grid.spacingM / 10) ** WANDER_GROWTH) / grid.cellM) ** 2;
    blur(weights, grid, variance);
    blur(powersDb, grid, variance);
    const jumped = Math.min(1, JUMPS_PER_S * Math.max(seconds, 0.1));
    for (let cell = 0; cell < grid.size; cell++) {
      const arrived = jumped * grid.prior[cell]! + 1e-30;
      weights[cell]! += arrived;
      powersDb[cell] = (powersDb[cell]! + arrived * meanPowerDb) / weights[cell]!;
    }
    before.powerVariance = Math.min(
      UNKNOWN_POWER_VARIANCE,
      before.powerVariance + POWER_DRIFT_PER_S * seconds,
    );
  }

  /** Weighs the reports since the last wait. A second call replaces the first. */
  weigh(reports: Report[]): void {
    if (!this.powerKnown) this.guessPower(reports);
    const count = this.selectCells();
    for (const report of reports) this.addReport(report, count);

    const { grid, before, after } = this;
    const { sigmaDb } = this.model;
    after.weights.fill(0);
    let [best, total, precision] = [-Infinity, 0, 0];
    for (let i = 0; i < count; i++) {
      const cell = cells[i]!;
      const slope = (TEMPER * slopes[i]!) / sigmaDb;
      curvatures[i] = (TEMPER * curvatures[i]!) / sigmaDb ** 2 + 1 / before.powerVariance;
      const stepDb = slope / curvatures[i]!;
      after.powersDb[cell] = before.powersDb[cell]! + stepDb;
      fits[i] = TEMPER * fits[i]! + (slope * stepDb) / 2 + grid.pull[cell]!;
      if (fits[i]! > best) best = fits[i]!;
    }
    for (let i = 0; i < count; i++) total += fits[i] = before.weights[cells[i]!]! * Math.exp(fits[i]! - best);

    let [x, y, squares] = [0, 0, 0];
    for (let i = 0; i < count; i++) {
      const cell = cells[i]!;
      const weight = (after.weights[cell] = fits[i]! / total);
      precision += weight * curvatures[i]!;
      x += weight * grid.x[cell]!;
      y += weight * grid.y[cell]!;
      squares += weight * (grid.x[cell]! ** 2 + grid.y[cell]! ** 2);
    }
    after.powerVariance = 1 / precision;
    this.mean = { x, y };
    this.spreadM = Math.sqrt(Math.max(0, squares - x * x - y * y) + grid.cellM ** 2 / 6);
  }

  /** Cells at even steps through the belief. */
  draws(): Draw[] {
    const { weights, powersDb } = this.after;
    const draws: Draw[] = [];
    for (let cell = 0, passed = 0; cell < weights.length; cell++) {
      passed += weights[cell]! * DRAWS;
      while (draws.length + 0.5 < passed) draws.push({ cell, powerDb: powersDb[cell]! });
    }
    return draws;
  }

  private guessPower(reports: Report[]): void {
    const { grid, model, before } = this;
    const { values, exponent } = model.learner;
    before.powersDb.fill(0);
    before.powerVariance = model.surveyed > 0 ? SURVEYED_POWER_VARIANCE : UNKNOWN_POWER_VARIANCE;
    const heard = reports.filter(({ kind }) => kind !== SILENT);
    for (const { slot, levelDb } of heard) {
      const { baseDb, lossDb } = model.fieldOf(grid, slot);
      for (let cell = 0; cell < grid.size; cell++) {
        before.powersDb[cell]! +=
          (levelDb - values[slot]! - baseDb[cell]! + exponent * lossDb[cell]!) / heard.length;
      }
    }
    if (model.surveyed === 0) return;
    // The surveyed tag's power is 0. Another kind of tag shows in that no cell fits that.
    let [total, meanDb] = [0, 0];
    for (let cell = 0; cell < grid.size; cell++) {
      const weight = grid.prior[cell]! / (1 + before.powersDb[cell]! ** 2 / SURVEYED_POWER_VARIANCE) ** 2;
      total += weight;
      meanDb += weight * before.powersDb[cell]!;
    }
    before.powersDb.fill(meanDb / total);
  }

  private selectCells(): number {
    const { weights } = this.before;
    let [heaviest, count] = [0, 0];
    for (let cell = 0; cell < weights.length; cell++)
      if (weights[cell]! > heaviest) heaviest = weights[cell]!;
    const least = NEGLIGIBLE * heaviest;
    for (let cell = 0; cell < weights.length; cell++) if (weights[cell]! >= least) cells[count++] = cell;
    for (const sums of [fits, slopes, curvatures]) sums.fill(0, 0, count);
    return count;
  }

  private addReport({ slot, kind, levelDb }: Report, count: number): void {
    const { baseDb, lossDb } = this.model.fieldOf(this.grid, slot);
    const { values, exponent } = this.model.learner;
    const { powersDb } = this.before;
    const correctedDb = levelDb - values[slot]!;
    const perSigma = 1 / this.model.sigmaDb;
    for (let i = 0; i < count; i++) {
      const cell = cells[i]!;
      const row = rowOf(
        kind,
        (correctedDb - powersDb[cell]! - baseDb[cell]! + exponent * lossDb[cell]!) * perSigma,
      );
      fits[i]! += TABLE[row]!;
      slopes[i]! += TABLE[row + 1]!;
      curvatures[i]! += TABLE[row + 2]!;
    }
  }
}
