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
  /** The mean square of the residuals, in dB², times that weight. */
  misfit: number;
  /** How unlike the receivers have proved to be. */
  offsetSigmaDb: number;
  /** The widest that those fixes have been spread, in spacings. */
  spread: number;
}

/** Receivers are taken to be this alike until the evidence says otherwise. */
const OFFSET_SIGMA_DB = 2.5;
/** That assumption counts as much as this many receivers' offsets. */
const OFFSET_SIGMA_WEIGHT = 2;
/** Any looser, and a few fixes can throw an offset far out. */
const MAX_OFFSET_SIGMA_DB = 5;
const SURVEYED_OFFSET_SIGMA_DB = 1;
const USUAL_EXPONENT = 2.3;
const EXPONENT_SIGMA = 1;
const MIN_EXPONENT = 2;
const MAX_EXPONENT = 5;
/** Positions are uncertain too, so a fix pins the unknowns less than its curvature says. */
const CURVATURE_SHARE = 0.4;
/** A new site is taken to fit the model poorly, with the weight of this much evidence. */
const COLD_SIGMA_DB = 9;
const SIGMA_EVIDENCE = 3;
/** Residuals understate the error, since the position was chosen to make them small. */
const MISFIT_FACTOR = 1.15;
const MIN_SIGMA_DB = 5;
/** The evidence at which the filter is trusted by half. */
const HALF_TRUST_EVIDENCE = 15;
/** Fixes from one place cannot tell an offset from a shadow: full trust needs them spread this many spacings. */
const FULL_TRUST_SPREAD = 0.8;
/** Older evidence fades beyond this, so that a changed aerial is learnt again. */
const MAX_EVIDENCE = 1000;

/** Learns a site's receiver offsets and path-loss exponent from the targets that it tracks. */
export class Learner {
  readonly size: number;
  /** The offsets in dB, then the exponent. */
  values: Float64Array;
  /** Of those values. */
  private variances: Float64Array;
  private readonly precision: Float64Array;
  private readonly pull: Float64Array;
  private evidence = 0;
  private misfit = 0;
  private spread = 0;
  private offsetSigmaDb = OFFSET_SIGMA_DB;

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
    this.solve();
  }

  get exponent(): number {
    return clamp(this.values[this.size - 1]!, MIN_EXPONENT, MAX_EXPONENT);
  }

  /** Of a reading about the model. Each fix is judged before it is learnt from, so overfitting earns nothing. */
  get sigmaDb(): number {
    const squares = SIGMA_EVIDENCE * COLD_SIGMA_DB ** 2 + MISFIT_FACTOR ** 2 * this.misfit;
    return clamp(Math.sqrt(squares / (SIGMA_EVIDENCE + this.evidence)), MIN_SIGMA_DB, COLD_SIGMA_DB);
  }

  /** From 0 on a new site towards 1. */
  get trust(): number {
    const variety = Math.min(1, this.spread / FULL_TRUST_SPREAD) ** 2;
    return (variety * this.evidence) / (this.evidence + HALF_TRUST_EVIDENCE);
  }

  noteSpread(spacings: number): void {
    this.spread = Math.max(this.spread, spacings);
  }

  /** Takes the slope and curvature of one fix's log-likelihood in the unknowns, and its mean squared residual. */
  learn(slope: Float64Array, curvature: Float64Array, misfit: number, weight: number): void {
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
    this.misfit = kept * (this.misfit + weight * misfit);
    this.evidence = kept * (this.evidence + weight);
    this.learnOffsetSigma();
    this.solve();
  }

  lesson(): Lesson {
    return {
      receivers: this.ids,
      precision: [...this.precision],
      pull: [...this.pull],
      evidence: this.evidence,
      misfit: this.misfit,
      spread: this.spread,
      offsetSigmaDb: this.offsetSigmaDb,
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
    const share = (kept.length - 1) / (size - 1);
    this.evidence += share * lesson.evidence;
    this.misfit += share * lesson.misfit;
    this.offsetSigmaDb = lesson.offsetSigmaDb;
    this.noteSpread(lesson.spread);
  }

  private solve(): void {
    const { size, surveyed } = this;
    const last = size - 1;
    const [precision, pull] = [this.precision.slice(), this.pull.slice()];
    for (let i = 0; i < last; i++) {
      precision[i * size + i]! += 1 / (surveyed[i] ? SURVEYED_OFFSET_SIGMA_DB : this.offsetSigmaDb) ** 2;
    }
    precision[last * size + last]! += 1 / EXPONENT_SIGMA ** 2;
    pull[last]! += USUAL_EXPONENT / EXPONENT_SIGMA ** 2;
    const equations = new Cholesky(precision, size);
    this.values = equations.solve(pull);
    this.variances = equations.variances();
  }

  /** One step of expectation-maximisation. */
  private learnOffsetSigma(): void {
    let [squares, count] = [OFFSET_SIGMA_WEIGHT * OFFSET_SIGMA_DB ** 2, OFFSET_SIGMA_WEIGHT];
    for (let i = 0; i < this.size - 1; i++) {
      if (this.surveyed[i]) continue;
      squares += this.values[i]! ** 2 + this.variances[i]!;
      count++;
    }
    this.offsetSigmaDb = Math.min(MAX_OFFSET_SIGMA_DB, Math.sqrt(squares / count));
  }
}
