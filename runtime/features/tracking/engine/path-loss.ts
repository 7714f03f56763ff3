import { FAINT, HEARD, rowOf, TABLE } from './likelihood.js';
import { clamp, sum } from './maths.js';

/** Of a place's level about the fitted line. */
const SIGMA_DB = 5;
export const USUAL_EXPONENT = { mean: 2.5, sigma: 1 };
const EXPONENT_RANGE = [1, 6] as const;
/** Of a receiver's exponent about its site's. */
const EXPONENT_SIGMA = 0.3;
/** Only keeps the fit finite for a receiver whose every reading is faint. */
const LEVEL_SIGMA_DB = 20;
/** A faint reading is taken to be this far under the floor, unless the line is lower still. */
const FAINT_DEPTH_DB = 3;
const ITERATIONS = 30;

/** One receiver's mean level at one place. */
interface Reading {
  place: number;
  lossDb: number;
  levelDb: number;
}

/** How a receiver's level falls with distance, and the readings that say so. */
export interface Line {
  /** At one spacing. */
  levelDb: number;
  exponent: number;
  lowDb: number;
  floorDb: number;
  readings: Reading[];
}

/** One Newton step on a receiver's line. Returns how firmly its readings alone fix the exponent, and where. */
function refine(line: Line, commonExponent: number): { precision: number; exponent: number } {
  let [levelSlope, exponentSlope] = [(line.lowDb - line.levelDb) / LEVEL_SIGMA_DB ** 2, 0];
  let [levelCurve, crossCurve, exponentCurve] = [1 / LEVEL_SIGMA_DB ** 2, 0, 0];
  for (const { levelDb, lossDb } of line.readings) {
    const residualDb = Math.max(levelDb, line.floorDb) - (line.levelDb - line.exponent * lossDb);
    const row = rowOf(levelDb < line.floorDb ? FAINT : HEARD, residualDb / SIGMA_DB);
    const slope = TABLE[row + 1]! / SIGMA_DB;
    const curve = TABLE[row + 2]! / SIGMA_DB ** 2;
    levelSlope += slope;
    exponentSlope -= slope * lossDb;
    levelCurve += curve;
    crossCurve -= curve * lossDb;
    exponentCurve += curve * lossDb ** 2;
  }
  const precision = exponentCurve - crossCurve ** 2 / levelCurve;
  const information = precision * line.exponent + exponentSlope - (crossCurve * levelSlope) / levelCurve;
  const tie = 1 / EXPONENT_SIGMA ** 2;
  const exponent = clamp((information + tie * commonExponent) / (precision + tie), ...EXPONENT_RANGE);
  line.levelDb += (levelSlope - crossCurve * (exponent - line.exponent)) / levelCurve;
  line.exponent = exponent;
  return { precision: (precision * tie) / (precision + tie), exponent: information / precision || 0 };
}

/** Fits each line, with exponents held near a common one. */
export function fitLines(lines: Line[]): void {
  const usual = { precision: 1 / USUAL_EXPONENT.sigma ** 2, exponent: USUAL_EXPONENT.mean };
  let common = usual.exponent;
  for (let i = 0; i < ITERATIONS; i++) {
    const votes = [usual, ...lines.map((line) => refine(line, common))].filter(
      (vote) => vote.precision > 1e-9,
    );
    common = sum(votes, (vote) => vote.precision * vote.exponent) / sum(votes, (vote) => vote.precision);
  }
}

export function residualsOf({ readings, floorDb, levelDb, exponent }: Line): number[] {
  return readings.map((reading) => {
    const expectedDb = levelDb - exponent * reading.lossDb;
    return reading.levelDb < floorDb
      ? Math.min(0, floorDb - FAINT_DEPTH_DB - expectedDb)
      : reading.levelDb - expectedDb;
  });
}
