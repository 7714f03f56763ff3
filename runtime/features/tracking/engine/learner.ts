import { Cholesky, clamp } from './maths.js';

/** What a site has learnt, as plain JSON. The unknowns are each receiver's offset, then the exponent. */
export interface Lesson {
  receivers: string[];
  /** The precision that the evidence gives the unknowns: a square matrix, by rows. */
  precision: number[];
  /** That matrix times the values that the evidence alone suggests. */
  pull: number[];
  /** The weight of all fixes learnt from. A new place adds much, a familiar one little. */
  evidence: number;
}

/** Receivers are taken to be this alike until the evidence says otherwise. */
const OFFSET_SIGMA_DB = 2.5;
/** That assumption counts as much as this many receivers' offsets. */
const OFFSET_SIGMA_WEIGHT = 2;
const SURVEYED_OFFSET_SIGMA_DB = 1;
const EXPONENT = { mean: 2, sigma: 1, low: 2, high: 5 };
/** Positions are uncertain too, so a fix pins the unknowns less than its curvature says. */
const CURVATURE_SHARE = 0.5;
/** The evidence at which the filter is trusted by half. */
const HALF_TRUST_EVIDENCE = 20;
/** Older evidence fades beyond this, so that a changed aerial is learnt again. */
const MAX_EVIDENCE = 1000;

/** Learns a site's receiver offsets and path-loss exponent from the targets that it tracks. */
export class Learner {
  readonly size: number;
  /** The offsets in dB, then the exponent. */
  values: Float64Array;
  /** Of those values. */
  variances: Float64Array;
  private readonly precision: Float64Array;
  private readonly pull: Float64Array;
  private evidence = 0;
  private offsetVariance = OFFSET_SIGMA_DB ** 2;

  /** Each receiver brings what was learnt about it, in whichever site that was. */
  constructor(
    private readonly ids: string[],
    private readonly surveyed: boolean[],
    lessons: (Lesson | undefined)[],
  ) {
    const size = (this.size = ids.length + 1);
    this.values = new Float64Array(size);
    this.variances = new Float64Array(size);
    this.precision = new Float64Array(size * size);
    this.pull = new Float64Array(size);
    for (const lesson of new Set(lessons)) {
      if (lesson)
        this.recall(
          lesson,
          ids.map((id, i) => (lessons[i] === lesson ? lesson.receivers.indexOf(id) : -1)),
        );
    }
    for (let i = 0; i < 10; i++) this.solve();
  }

  get exponent(): number {
    return clamp(this.values[this.size - 1]!, EXPONENT.low, EXPONENT.high);
  }

  /** From 0 on a new site towards 1. */
  get trust(): number {
    return this.evidence / (this.evidence + HALF_TRUST_EVIDENCE);
  }

  /** Takes the slope and curvature of one fix's log-likelihood in the unknowns. */
  learn(slope: Float64Array, curvature: Float64Array, weight: number): void {
    const { size, precision, pull } = this;
    const kept = Math.min(1, MAX_EVIDENCE / (this.evidence + weight));
    const at = this.values.with(size - 1, this.exponent);
    for (let i = 0; i < size; i++) {
      let added = weight * slope[i]!;
      for (let j = 0; j < size; j++) {
        const firmness = weight * CURVATURE_SHARE * curvature[i * size + j]!;
        precision[i * size + j] = kept * (precision[i * size + j]! + firmness);
        added += firmness * at[j]!;
      }
      pull[i] = kept * (pull[i]! + added);
    }
    this.evidence = kept * (this.evidence + weight);
    this.solve();
  }

  lesson(): Lesson {
    return {
      receivers: this.ids,
      precision: [...this.precision],
      pull: [...this.pull],
      evidence: this.evidence,
    };
  }

  /** `sources` gives each receiver's place in the lesson, or -1. Those that have left are solved for and dropped. */
  private recall(lesson: Lesson, sources: number[]): void {
    const size = lesson.pull.length;
    const [precision, pull] = [[...lesson.precision], [...lesson.pull]];
    for (let gone = 0; gone < size - 1; gone++) {
      if (sources.includes(gone)) continue;
      const row = precision.slice(gone * size, (gone + 1) * size);
      const [pivot, gonePull] = [row[gone]! + 1 / OFFSET_SIGMA_DB ** 2, pull[gone]!];
      for (let i = 0; i < size; i++) {
        pull[i]! -= (row[i]! * gonePull) / pivot;
        for (let j = 0; j < size; j++) precision[i * size + j]! -= (row[i]! * row[j]!) / pivot;
      }
    }
    const kept = [...sources, size - 1].map((from, to) => ({ from, to })).filter(({ from }) => from >= 0);
    for (const a of kept) {
      this.pull[a.to]! += pull[a.from]!;
      for (const b of kept) this.precision[a.to * this.size + b.to]! += precision[a.from * size + b.from]!;
    }
    this.evidence += (lesson.evidence * (kept.length - 1)) / (size - 1);
  }

  private solve(): void {
    const { size, surveyed } = this;
    const last = size - 1;
    const [precision, pull] = [this.precision.slice(), this.pull.slice()];
    for (let i = 0; i < last; i++) {
      precision[i * size + i]! += 1 / (surveyed[i] ? SURVEYED_OFFSET_SIGMA_DB ** 2 : this.offsetVariance);
    }
    precision[last * size + last]! += 1 / EXPONENT.sigma ** 2;
    pull[last]! += EXPONENT.mean / EXPONENT.sigma ** 2;
    const equations = new Cholesky(precision, size);
    this.values = equations.solve(pull);
    this.variances = equations.variances();

    // How unlike the receivers are is learnt too: one step of expectation-maximisation.
    let [squares, count] = [OFFSET_SIGMA_WEIGHT * OFFSET_SIGMA_DB ** 2, OFFSET_SIGMA_WEIGHT];
    for (let i = 0; i < last; i++) {
      if (surveyed[i]) continue;
      squares += this.values[i]! ** 2 + this.variances[i]!;
      count++;
    }
    this.offsetVariance = squares / count;
  }
}
