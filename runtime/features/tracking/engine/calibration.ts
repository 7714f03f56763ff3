import { InputError } from '../../../model/errors.js';
import { distanceM, type Place } from '../../../model/geo.js';
import type { Receiver, SurveySample } from '../../../model/tracking.js';
import { floorOf } from './floor.js';
import { type Geometry, geometryOf, groupsOf } from './layout.js';
import { pathLossDb } from './likelihood.js';
import { Cholesky, decibelsOf, powerOf, quantile, rounded, sum } from './maths.js';
import { fitLines, type Line, residualsOf, USUAL_EXPONENT } from './path-loss.js';
import { distance, type Point } from './plane.js';
import { isPossibleRssi } from './rssi.js';

export interface ReceiverFit extends Receiver {
  samples: number;
  /** How much louder than the others of its site it reports. */
  offsetDb: number;
  exponent: number;
  /** Of the surveyed tag, where the fitted line meets 1 m. */
  rssiAt1M: number;
  /** The RMS distance of the surveyed places from that line. */
  residualDb: number;
  /** The level that a tenth of its readings were under. */
  lowDb: number;
  /** An index into `areas`. */
  area: number;
  /** The map of its residuals: a weight for each place of its area. */
  shadows: number[];
}

/** What a survey says about each receiver. Plain JSON. */
export interface Calibration {
  receivers: ReceiverFit[];
  areas: { spacingM: number; places: Place[] }[];
}

/** Fewer places fix no slope. */
const MIN_PLACES = 3;
/** Samples within a square of this many spacings are one place. */
const PLACE_WIDTH = 0.25;
/** These bound the time of the fit and the size of its result. */
const MAX_PLACES = 300;
const MAX_SHADOWS = 60_000;
const MAX_RECEIVERS = 1000;
/** The scale of a site that has one spot, and so no spacing. */
const LONE_SPACING_M = 5;
/** The variance of a place's own error, relative to that of the shadows. */
const SHADOW_NOISE = 1;

const likeness = (gapM: number, spacingM: number): number => Math.exp(-gapM / spacingM);

/** The level at which a receiver would hear the surveyed tag from a place. */
export function surveyedLevelDb(calibration: Calibration, fit: ReceiverFit, place: Place): number {
  const { spacingM } = calibration.areas[fit.area]!;
  const lossDb = pathLossDb(distanceM(fit, place), spacingM) + decibelsOf(spacingM);
  return fit.rssiAt1M - fit.exponent * lossDb;
}

/** For each place of an area, the share of its shadow that falls on `point`. */
export function shadowShares(places: Point[], spacingM: number, point: Point): number[] {
  return places.map((place) => likeness(distance(place, point), spacingM));
}

interface Surveyed extends Line {
  receiver: Receiver;
  samples: number;
}

function groupBy<T, K>(items: T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Gathers samples into squares, as small as `limit` allows. */
function placesOf(samples: SurveySample[], { plane, spacingM }: Geometry, limit: number): SurveySample[][] {
  for (let widthM = PLACE_WIDTH * spacingM; ; widthM *= 1.25) {
    const squares = groupBy(samples, (sample) => {
      const { x, y } = plane.pointOf(sample);
      return Math.round(x / widthM) * 2 ** 26 + Math.round(y / widthM);
    });
    if (squares.size <= limit) return [...squares.values()];
  }
}

/** The weights of a Gaussian process through a receiver's residuals. */
function shadowsOf(line: Surveyed, points: Point[], spacingM: number): number[] {
  const heardAt = line.readings.map(({ place }) => points[place]!);
  const covariance = Float64Array.from(heardAt.flatMap((point) => shadowShares(heardAt, spacingM, point)));
  heardAt.forEach((_, i) => (covariance[i * heardAt.length + i]! += SHADOW_NOISE));
  const weights = new Cholesky(covariance, heardAt.length).solve(residualsOf(line));
  const shadows = points.map(() => 0);
  line.readings.forEach(({ place }, i) => (shadows[place] = rounded(weights[i]!, 2)));
  return shadows;
}

function addArea(
  calibration: Calibration,
  receivers: Receiver[],
  samples: SurveySample[],
  limit: number,
): void {
  const geometry = geometryOf(receivers);
  const spacingM = (geometry.spacingM ||= LONE_SPACING_M);
  const { plane } = geometry;
  const places = placesOf(samples, geometry, limit);
  const points = places.map((here) => ({
    x: sum(here, (sample) => plane.pointOf(sample).x) / here.length,
    y: sum(here, (sample) => plane.pointOf(sample).y) / here.length,
  }));
  const heard = places.map((here) => groupBy(here, (sample) => sample.receiver));
  const lowOf = (some: SurveySample[]): number =>
    quantile(
      some.map(({ rssi }) => rssi),
      0.1,
    );
  const siteLowDb = lowOf(samples);

  const lines = receivers.flatMap((receiver, slot): Surveyed[] => {
    const readings = heard.flatMap((byReceiver, place) => {
      const here = byReceiver.get(receiver.id);
      if (!here) return [];
      const levelDb = decibelsOf(sum(here, ({ rssi }) => powerOf(rssi)) / here.length);
      return {
        place,
        levelDb,
        lossDb: pathLossDb(distance(points[place]!, geometry.points[slot]!), spacingM),
      };
    });
    if (readings.length < MIN_PLACES) return [];
    const own = heard.flatMap((byReceiver) => byReceiver.get(receiver.id) ?? []);
    const exponent = USUAL_EXPONENT.mean;
    const levelDb = sum(readings, (reading) => reading.levelDb + exponent * reading.lossDb) / readings.length;
    const lowDb = lowOf(own);
    return [
      {
        receiver,
        readings,
        samples: own.length,
        lowDb,
        floorDb: floorOf(lowDb, siteLowDb),
        levelDb,
        exponent,
      },
    ];
  });
  if (lines.length === 0) return;
  fitLines(lines);

  const meanLevelDb = sum(lines, (line) => line.levelDb) / lines.length;
  for (const line of lines) {
    calibration.receivers.push({
      id: line.receiver.id,
      lat: line.receiver.lat,
      lon: line.receiver.lon,
      samples: line.samples,
      offsetDb: rounded(line.levelDb - meanLevelDb, 2),
      exponent: rounded(line.exponent, 3),
      rssiAt1M: rounded(line.levelDb + line.exponent * decibelsOf(spacingM), 2),
      residualDb: rounded(Math.sqrt(sum(residualsOf(line), (db) => db ** 2) / line.readings.length), 2),
      lowDb: line.lowDb,
      area: calibration.areas.length,
      shadows: shadowsOf(line, points, spacingM),
    });
  }
  const inDegrees = points.map((point) => plane.placeOf(point));
  calibration.areas.push({
    spacingM,
    places: inDegrees.map(({ lat, lon }) => ({ lat: rounded(lat, 7), lon: rounded(lon, 7) })),
  });
}

/** Fits each receiver that heard the survey from three places or more. One tag, or tags alike, must have sent it. */
export function fitCalibration(receivers: Receiver[], samples: SurveySample[]): Calibration {
  const usable = samples.filter(({ rssi, lat, lon }) => isPossibleRssi(rssi) && Number.isFinite(lat + lon));
  const heardBy = groupBy(usable, (sample) => sample.receiver);
  const surveyed = receivers.filter(({ id }) => heardBy.has(id));
  if (surveyed.length > MAX_RECEIVERS) {
    throw new InputError('survey_too_large', `A survey can cover at most ${MAX_RECEIVERS} receivers`);
  }
  const groups = groupsOf(surveyed).filter(({ members }) => members.length > 0);
  // A place costs about as much JSON as six shadows.
  const limit = Math.min(MAX_PLACES, MAX_SHADOWS / (surveyed.length + 6 * groups.length));
  const calibration: Calibration = { receivers: [], areas: [] };
  for (const { members } of groups) {
    addArea(
      calibration,
      members,
      members.flatMap(({ id }) => heardBy.get(id)!),
      limit,
    );
  }
  if (calibration.receivers.length === 0) {
    throw new InputError(
      'survey_too_small',
      `No placed receiver heard the survey from ${MIN_PLACES} different places: add points further apart`,
    );
  }
  return calibration;
}
