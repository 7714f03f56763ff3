import { blur } from './blur.js';
import type { Grid } from './grid.js';
import { ratioOf, type Report, SILENT } from './likelihood.js';
import type { Draw, Model } from './model.js';
import type { Point } from './plane.js';
import { Tally } from './tally.js';

/** A target wanders this far in a second on a site with a spacing of 10 m. Wider sites see faster targets. */
const WANDER_M = 2;
const WANDER_GROWTH = 0.65;
/** The chance in each second that a target is somewhere else altogether. */
const JUMPS_PER_S = 1e-4;
/** Of the target's power, in dB². */
const UNKNOWN_POWER_VARIANCE = 100;
const SURVEYED_POWER_VARIANCE = 25;
const POWER_DRIFT_PER_S = 0.02;
/** Successive readings share their shadows, so each counts for less than a fresh one. */
const TEMPER = 0.7;
/** A new target's power is guessed again at each report up to this many, and then whenever they have doubled. */
const GUESS_REPORTS = 4;
const DRAWS = 32;
/** Keeps a division by a cell's weight finite. */
const LEAST_WEIGHT = 1e-30;
/** On a new grid, the weight of places far from the last estimate. */
const ELSEWHERE = 0.01;

/** Room for one update on any grid, shared by all targets. */
const SCRATCH = new Float64Array(4096);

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
  private readonly tally: Tally;
  private powerKnown = false;
  private guessedFrom = 0;

  /** `earlier` is the target's belief on a grid that this one replaces. */
  constructor(
    readonly grid: Grid,
    readonly model: Model,
    earlier?: Belief,
  ) {
    this.before = new State(grid.size);
    this.after = new State(grid.size);
    this.tally = new Tally(grid, model);
    const { weights } = this.before;
    weights.set(grid.prior);
    if (earlier) {
      const { x, y } = grid.plane.pointOf(earlier.grid.plane.placeOf(earlier.mean));
      const variance = earlier.spreadM ** 2 + grid.cellM ** 2;
      for (let cell = 0; cell < grid.size; cell++) {
        weights[cell]! *=
          Math.exp(-((grid.x[cell]! - x) ** 2 + (grid.y[cell]! - y) ** 2) / variance / 2) + ELSEWHERE;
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
    const jumped = Math.min(1, JUMPS_PER_S * seconds);
    for (let cell = 0; cell < grid.size; cell++) {
      const arrived = jumped * grid.prior[cell]! + LEAST_WEIGHT;
      weights[cell]! += arrived;
      powersDb[cell] = (powersDb[cell]! + arrived * meanPowerDb) / weights[cell]!;
    }
    before.powerVariance = Math.min(
      UNKNOWN_POWER_VARIANCE,
      before.powerVariance + POWER_DRIFT_PER_S * seconds,
    );
    this.tally.open(weights);
  }

  /** Weighs all the reports since the last wait. It may be called again as more come in. */
  weigh(reports: Report[]): void {
    if (!this.powerKnown) this.guessPower(reports.filter(({ kind }) => kind !== SILENT));
    const { grid, before, after, tally } = this;
    tally.update(reports, before.powersDb);

    // In each cell the power takes one Newton step, and the cell is judged by its fit after that step.
    const { cells, count, sums, sigmaDb } = tally;
    const fits = SCRATCH;
    const [perSlope, perCurvature, known] = [
      TEMPER / sigmaDb,
      TEMPER / sigmaDb ** 2,
      1 / before.powerVariance,
    ];
    let best = -Infinity;
    for (let i = 0; i < count; i++) {
      const cell = cells[i]!;
      const slope = perSlope * sums[3 * i + 1]!;
      const stepDb = slope / (perCurvature * sums[3 * i + 2]! + known);
      after.powersDb[cell] = before.powersDb[cell]! + stepDb;
      const fit = (fits[i] = TEMPER * sums[3 * i]! + (slope * stepDb) / 2 + grid.pull[cell]!);
      if (fit > best) best = fit;
    }
    let total = 0;
    for (let i = 0; i < count; i++) total += fits[i] = before.weights[cells[i]!]! * ratioOf(best - fits[i]!);

    after.weights.fill(0);
    let curvature = 0;
    for (let i = 0; i < count; i++)
      curvature += sums[3 * i + 2]! * (after.weights[cells[i]!] = fits[i]! / total);
    after.powerVariance = 1 / (perCurvature * curvature + known);
    this.summarise();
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

  private guessPower(heard: Report[]): void {
    if (heard.length > GUESS_REPORTS && heard.length < 2 * this.guessedFrom) return;
    this.guessedFrom = heard.length;
    const { grid, model, before } = this;
    this.tally.open(before.weights);
    const { values, exponent } = model.learner;
    before.powersDb.fill(0);
    before.powerVariance = model.surveyed > 0 ? SURVEYED_POWER_VARIANCE : UNKNOWN_POWER_VARIANCE;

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

  private summarise(): void {
    const { grid } = this;
    const { weights } = this.after;
    const { cells, count } = this.tally;
    let x = 0;
    let y = 0;
    let squares = 0;
    for (let i = 0; i < count; i++) {
      const cell = cells[i]!;
      const east = grid.x[cell]!;
      const north = grid.y[cell]!;
      x += weights[cell]! * east;
      y += weights[cell]! * north;
      squares += weights[cell]! * (east * east + north * north);
    }
    this.mean = { x, y };
    // The last term is the spread within one cell.
    this.spreadM = Math.sqrt(Math.max(0, squares - x * x - y * y) + grid.cellM ** 2 / 6);
  }
}
