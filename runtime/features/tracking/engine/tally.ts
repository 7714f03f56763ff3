import type { Field } from './field.js';
import type { Grid } from './grid.js';
import { type Report, rowOf, SILENT, TABLE } from './likelihood.js';
import type { Model } from './model.js';

/** Cells under this share of the likeliest one are not worth weighing. */
const NEGLIGIBLE = 1e-5;

/** Adds up one round's reports over the cells that matter. A report that comes later costs only its own share. */
export class Tally {
  /** The first `count` are those that matter. */
  readonly cells: Uint16Array;
  count = 0;
  /** For each of them: the log-likelihood, and its slope and curvature in the target's power, in sigmas. */
  readonly sums: Float32Array;
  // The model as it was when the round opened. Other targets go on teaching it.
  sigmaDb = 0;
  private exponent = 0;
  private offsetsDb: ArrayLike<number> = [];
  private readonly counted = new Map<number, { report: Report; field: Field }>();

  constructor(
    private readonly grid: Grid,
    private readonly model: Model,
  ) {
    this.cells = new Uint16Array(grid.size);
    this.sums = new Float32Array(3 * grid.size);
  }

  open(weights: Float32Array): void {
    const { cells, model } = this;
    let heaviest = 0;
    let count = 0;
    for (let cell = 0; cell < weights.length; cell++)
      if (weights[cell]! > heaviest) heaviest = weights[cell]!;
    const least = NEGLIGIBLE * heaviest;
    for (let cell = 0; cell < weights.length; cell++) if (weights[cell]! >= least) cells[count++] = cell;
    this.count = count;
    this.sums.fill(0, 0, 3 * count);
    this.counted.clear();
    this.sigmaDb = model.sigmaDb;
    this.exponent = model.learner.exponent;
    this.offsetsDb = model.learner.values;
  }

  /** Takes all of the round's reports so far. A receiver that has spoken since is no longer counted as silent. */
  update(reports: Report[], powersDb: Float32Array): void {
    for (const report of reports) {
      const earlier = this.counted.get(report.slot);
      if (earlier && (earlier.report.kind !== SILENT || report.kind === SILENT)) continue;
      if (earlier) this.add(earlier.report, earlier.field, powersDb, -1);
      const field = this.model.fieldOf(this.grid, report.slot);
      this.add(report, field, powersDb, 1);
      this.counted.set(report.slot, { report, field });
    }
  }

  private add(
    { slot, kind, levelDb }: Report,
    { baseDb, lossDb }: Field,
    powersDb: Float32Array,
    sign: number,
  ): void {
    const { cells, count, sums, exponent } = this;
    const table = TABLE;
    const correctedDb = levelDb - this.offsetsDb[slot]!;
    const perSigma = 1 / this.sigmaDb;
    for (let i = 0; i < count; i++) {
      const cell = cells[i]!;
      const row = rowOf(
        kind,
        (correctedDb - powersDb[cell]! - baseDb[cell]! + exponent * lossDb[cell]!) * perSigma,
      );
      sums[3 * i]! += sign * table[row]!;
      sums[3 * i + 1]! += sign * table[row + 1]!;
      sums[3 * i + 2]! += sign * table[row + 2]!;
    }
  }
}
