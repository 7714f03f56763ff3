import type { Advice, ExpectedError } from '../../../model/api/advice.js';
import { lonNear, type Place } from '../../../model/geo.js';
import { quantile, sum } from '../engine/maths.js';
import { distance, Plane, type Point } from '../engine/plane.js';
import { areaAround } from './area.js';
import { boundM, type SignalModel, slopesAt, withReceiver } from './bound.js';

/** All that advice depends on. */
export interface Geometry {
  site: string;
  /** At least one. */
  receivers: Place[];
  spacingM: number;
  exponent: number;
}

const NOISE_DB = 6;
const SUGGESTIONS = 3;
/** In spacings. */
const NEAR = 0.2;
const MARGIN = 0.5;
/**
 * Beside another, a receiver is behind the same walls, and adds less than the bound says. Being more than the margin,
 * this also keeps suggestions off the ends of a line, whose mirror image the bound cannot see.
 */
const CLEARANCE = 0.6;
/** Around a single spot there is no room for that. */
const SPOT_CLEARANCE = 0.3;
/** Suggestions are apart by this share of the area's diagonal. */
const APART = 0.2;
const MIN_SPACING_M = 1;

const rounded = (metres: number): number => Number(metres.toPrecision(4));
const mean = (values: number[]): number => sum(values, (value) => value) / values.length;

function summaryOf(errorsM: number[]): ExpectedError {
  return { medianM: rounded(quantile(errorsM, 0.5)), p90M: rounded(quantile(errorsM, 0.9)) };
}

/** On each axis. */
function spreadOf(points: Point[]): number {
  const centre = { x: mean(points.map(({ x }) => x)), y: mean(points.map(({ y }) => y)) };
  return Math.sqrt(mean(points.map((point) => distance(point, centre) ** 2)) / 2);
}

function bestApart(ranked: Point[], apartM: number): Point[] {
  const chosen: Point[] = [];
  for (const point of ranked)
    if (chosen.length < SUGGESTIONS && chosen.every((other) => distance(point, other) >= apartM))
      chosen.push(point);
  return chosen;
}

/** The accuracy that the receivers' geometry allows, and where one more would lower the mean squared error most. */
export function advise(geometry: Geometry): Advice {
  const origin = geometry.receivers[0]!;
  const plane = new Plane(origin);
  const unwrappedPlaceOf = (point: Point): Place => {
    const { lat, lon } = plane.placeOf(point);
    return { lat, lon: lonNear(lon, origin.lon) };
  };
  const receivers = geometry.receivers.map((place) => plane.pointOf(place));
  // However close the receivers stand in pairs, the margin must be wider than a cell.
  const reachM = Math.max(...receivers.map(({ x, y }) => Math.hypot(x, y)));
  const spacingM = Math.max(geometry.spacingM, reachM / 20, MIN_SPACING_M);

  const { outline, southWest, northEast, columns, cells } = areaAround(receivers, MARGIN * spacingM);
  const model: SignalModel = {
    exponent: geometry.exponent,
    noiseDb: NOISE_DB,
    nearM: NEAR * spacingM,
    priorM: spreadOf(cells.filter(({ inside }) => inside)),
  };
  const shaded = cells.map((cell) => ({ cell, slopes: slopesAt(cell, receivers, model) }));
  const judged = shaded.filter(({ cell }) => cell.inside);
  const errorsNow = judged.map(({ slopes }) => boundM(slopes, model));
  const errorsWith = (added: Point): number[] =>
    judged.map(({ cell, slopes }) => boundM(withReceiver(slopes, cell, added, model), model));

  const clearanceM = spacingM * (reachM > CLEARANCE * spacingM ? CLEARANCE : SPOT_CLEARANCE);
  const ranked = cells
    .filter(({ inside, row, column }) => inside && row % 2 === 0 && column % 2 === 0)
    .filter((cell) => receivers.every((receiver) => distance(cell, receiver) >= clearanceM))
    .map((cell) => ({ cell, cost: mean(errorsWith(cell).map((error) => error * error)) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ cell }) => cell);
  // They are listed by the figures that a reader sees.
  const suggestions = bestApart(ranked, APART * distance(southWest, northEast))
    .map((point) => ({ ...plane.placeOf(point), after: summaryOf(errorsWith(point)) }))
    .sort(({ after: a }, { after: b }) => a.medianM * a.p90M - b.medianM * b.p90M);

  const { lat: south, lon: west } = unwrappedPlaceOf(southWest);
  const { lat: north, lon: east } = unwrappedPlaceOf(northEast);
  const errorsM = shaded.map(({ slopes }) => rounded(boundM(slopes, model)));
  return {
    site: geometry.site,
    outline: outline.map(unwrappedPlaceOf),
    grid: { south, west, north, east, columns, errorsM },
    rangeM: { best: rounded(Math.min(...errorsNow)), worst: rounded(Math.max(...errorsNow)) },
    now: summaryOf(errorsNow),
    suggestions,
  };
}
