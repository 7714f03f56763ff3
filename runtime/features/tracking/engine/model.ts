import type { Receiver } from '../../../model/tracking.js';
import type { Calibration, ReceiverFit } from './calibration.js';
import { type Field, fitOf, modelledField, surveyedFields } from './field.js';
import { floorOf, LowLevel } from './floor.js';
import type { Grid } from './grid.js';
import { Learner, type Lesson } from './learner.js';
import { FAINT, HEARD, type Report, rowOf, SILENT, TABLE } from './likelihood.js';
import type { Point } from './plane.js';
import { Visits } from './visits.js';

export interface SiteMemory extends Lesson {
  /** For each receiver, its low level and the number of readings behind that. */
  lows: [levelDb: number, count: number][];
}

/** A cell where a target may be, and the power that it would have there. */
export interface Draw {
  cell: number;
  powerDb: number;
}

/** Of a reading about a surveyed receiver's map. */
const SURVEYED_SIGMA_DB = 5;
/** A survey was another day's noise, so each of its readings counts this much towards a floor. */
const SURVEY_FLOOR_WEIGHT = 0.05;
/** What is recalled of a floor gives way to new readings this soon. */
const MAX_SEED_COUNT = 500;

/** How a site's receivers hear: what was surveyed and what has been learnt since. */
export class Model {
  readonly learner: Learner;
  readonly fits: (ReceiverFit | undefined)[];
  /** The share of the receivers that are surveyed. */
  readonly surveyed: number;

  private readonly lows: LowLevel[];
  private readonly siteLow = new LowLevel();
  private readonly visits = new Visits();
  private fields: (Field | undefined)[] = [];
  private fieldsGrid?: Grid;

  constructor(
    private readonly receivers: Receiver[],
    private readonly calibration: Calibration | undefined,
    memories: (SiteMemory | undefined)[],
  ) {
    const ids = receivers.map(({ id }) => id);
    this.fits = receivers.map((receiver) => fitOf(calibration, receiver));
    this.surveyed = this.fits.filter(Boolean).length / ids.length;

    this.learner = new Learner(ids, this.fits.map(Boolean), memories);
    this.lows = ids.map((id, slot) => {
      const [memory, fit, low] = [memories[slot], this.fits[slot], new LowLevel()];
      const [levelDb, count] = memory?.lows[memory.receivers.indexOf(id)] ?? [
        fit?.lowDb ?? 0,
        SURVEY_FLOOR_WEIGHT * (fit?.samples ?? 0),
      ];
      for (const each of [low, this.siteLow]) each.seed(levelDb, Math.min(count, MAX_SEED_COUNT));
      return low;
    });
  }

  get sigmaDb(): number {
    return this.surveyed * SURVEYED_SIGMA_DB + (1 - this.surveyed) * this.learner.sigmaDb;
  }

  memory(): SiteMemory {
    const lows = this.lows.map((low): [number, number] => [low.levelDb, Math.min(low.count, MAX_SEED_COUNT)]);
    return { ...this.learner.lesson(), lows };
  }

  noteLevel(slot: number, rssi: number): void {
    this.lows[slot]!.add(rssi);
    this.siteLow.add(rssi);
  }

  noteMove(slot: number): void {
    if (!this.fits[slot]) this.fields[slot] = undefined;
  }

  /** Takes the level that each receiver heard, or undefined for one that was listening and heard nothing. */
  reportsOf(levels: Map<number, number | undefined>): Report[] {
    const siteLowDb = this.siteLow.levelDb;
    return [...levels].map(([slot, levelDb]) => {
      if (levelDb === undefined) return { slot, kind: SILENT, levelDb: siteLowDb };
      const floorDb = floorOf(this.lows[slot]!.levelDb, siteLowDb);
      return levelDb < floorDb ? { slot, kind: FAINT, levelDb: floorDb } : { slot, kind: HEARD, levelDb };
    });
  }

  fieldOf(grid: Grid, slot: number): Field {
    if (this.fieldsGrid !== grid) {
      const surveyed = this.calibration && surveyedFields(grid, this.calibration, this.knownFits());
      this.fields = this.receivers.map(({ id }) => surveyed?.get(id));
      this.fieldsGrid = grid;
    }
    return (this.fields[slot] ??= modelledField(grid, this.receivers[slot]!, this.knownFits()));
  }

  /** Counts a fix at a point, and returns the weight with which to learn from it: often 0. */
  visit({ x, y }: Point, spacingM: number): number {
    const weight = this.visits.add({ x: x / spacingM, y: y / spacingM });
    this.learner.noteSpread(this.visits.spread);
    return weight;
  }

  /** Learns from one fix. Returns how much louder the model has become there, which the target's power must undo. */
  learn(grid: Grid, reports: Report[], draws: Draw[], weight: number): number {
    const { learner, sigmaDb } = this;
    const { size, values, exponent } = learner;
    const last = size - 1;
    const slope = new Float64Array(size);
    const curvature = new Float64Array(size * size);
    const withPower = new Float64Array(size);
    let [powerSlope, powerCurvature, squares, heard] = [0, 0, 0, 0];
    for (const { slot, kind, levelDb } of reports) {
      const { baseDb, lossDb } = this.fieldOf(grid, slot);
      for (const { cell, powerDb } of draws) {
        const loss = lossDb[cell]!;
        const residualDb = levelDb - powerDb - values[slot]! - baseDb[cell]! + exponent * loss;
        const row = rowOf(kind, residualDb / sigmaDb);
        if (kind === HEARD) {
          squares += residualDb ** 2;
          heard++;
        }
        const g = TABLE[row + 1]! / sigmaDb / draws.length;
        const h = TABLE[row + 2]! / sigmaDb ** 2 / draws.length;
        powerSlope += g;
        powerCurvature += h;
        slope[slot]! += g;
        slope[last]! -= g * loss;
        withPower[slot]! += h;
        withPower[last]! -= h * loss;
        curvature[slot * size + slot]! += h;
        curvature[slot * size + last]! -= h * loss;
        curvature[last * size + slot]! -= h * loss;
        curvature[last * size + last]! += h * loss ** 2;
      }
    }
    if (powerCurvature < 1e-6) return 0;

    // What a change in the target's power would explain just as well teaches nothing.
    for (let i = 0; i < size; i++) {
      const share = withPower[i]! / powerCurvature;
      slope[i]! -= share * powerSlope;
      for (let j = 0; j < size; j++) curvature[i * size + j]! -= share * withPower[j]!;
    }
    learner.learn(slope, curvature, heard > 0 ? squares / heard : sigmaDb ** 2, weight);
    let louder = withPower[last]! * (learner.exponent - exponent);
    for (let i = 0; i < last; i++) louder += withPower[i]! * (learner.values[i]! - values[i]!);
    return louder / powerCurvature;
  }

  private knownFits(): ReceiverFit[] {
    return this.fits.filter((fit) => fit !== undefined);
  }
}
