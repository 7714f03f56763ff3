import { distanceM } from '../../../model/geo.js';
import type { Receiver } from '../../../model/tracking.js';
import { type Calibration, type ReceiverFit, shadowShares, surveyedLevelDb } from './calibration.js';
import type { Grid } from './grid.js';
import { pathLossDb } from './likelihood.js';
import { sum } from './maths.js';
import { distance } from './plane.js';

/** A receiver that has moved this many spacings since its survey sees other shadows. */
const SURVEY_REACH = 0.5;

/** A receiver's part of the survey, if that still applies. */
export function fitOf(calibration: Calibration | undefined, receiver: Receiver): ReceiverFit | undefined {
  const fit = calibration?.receivers.find(({ id }) => id === receiver.id);
  return fit && distanceM(fit, receiver) <= SURVEY_REACH * calibration!.areas[fit.area]!.spacingM
    ? fit
    : undefined;
}

/** What one receiver is expected to hear from each cell: `baseDb − exponent · lossDb`, plus its offset and the target's power. */
export interface Field {
  baseDb: Float32Array;
  lossDb: Float32Array;
}

/** Beside surveyed receivers, an unsurveyed one starts as their average. */
export function modelledField(grid: Grid, receiver: Receiver, fits: ReceiverFit[]): Field {
  const point = grid.plane.pointOf(receiver);
  const lossDb = new Float32Array(grid.size).map((_, cell) =>
    pathLossDb(distance(point, grid.pointOf(cell)), grid.spacingM),
  );
  if (fits.length === 0) return { baseDb: new Float32Array(grid.size), lossDb };
  const exponent = sum(fits, (fit) => fit.exponent) / fits.length;
  const rssiAt1M = sum(fits, (fit) => fit.rssiAt1M) / fits.length;
  const baseDb = lossDb.map((loss) => rssiAt1M - exponent * (loss + 10 * Math.log10(grid.spacingM)));
  return { baseDb, lossDb: new Float32Array(grid.size) };
}

/** The fields of surveyed receivers, by id. Their exponents are known, so nothing is left in `lossDb`. */
export function surveyedFields(
  grid: Grid,
  calibration: Calibration,
  fits: ReceiverFit[],
): Map<string, Field> {
  const lossDb = new Float32Array(grid.size);
  const fields = new Map(fits.map(({ id }) => [id, { baseDb: new Float32Array(grid.size), lossDb }]));
  for (const area of new Set(fits.map((fit) => fit.area))) {
    const { places, spacingM } = calibration.areas[area]!;
    const points = places.map((place) => grid.plane.pointOf(place));
    const here = fits.filter((fit) => fit.area === area);
    for (let cell = 0; cell < grid.size; cell++) {
      const shares = shadowShares(points, spacingM, grid.pointOf(cell));
      const place = grid.plane.placeOf(grid.pointOf(cell));
      for (const fit of here) {
        let levelDb = surveyedLevelDb(calibration, fit, place);
        for (let i = 0; i < shares.length; i++) levelDb += shares[i]! * fit.shadows[i]!;
        fields.get(fit.id)!.baseDb[cell] = levelDb;
      }
    }
  }
  return fields;
}
