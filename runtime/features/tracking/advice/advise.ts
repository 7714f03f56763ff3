import type { Advice, ExpectedError } from '../../../model/api/advice.js';
import { distanceM, lonNear, METRES_PER_DEGREE, type Place, RADIANS } from '../../../model/geo.js';
import { areaAround } from './area.js';
import { boundM, type Point, type SignalModel, slopesAt, withReceiver } from './bound.js';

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
/** Beside another, a receiver is behind the same walls, and adds less than the bound says. */
const CLEARANCE = 0.3;
/** Suggestions are apart by this share of the area's diagonal. */
const APART = 0.2;
const MIN_SPACING_M = 1;

const metresBetween = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
const rounded = (metres: number): number => Number(metres.toPrecision(4));
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function summaryOf(errorsM: number[]): ExpectedError {
  const sorted = errorsM.toSorted((a, b) => a - b);
  const quantile = (share: number): number => rounded(sorted[Math.ceil(share * sorted.length) - 1]!);
  return { medianM: quantile(0.5), p90M: quantile(0.9) };
}

/** On each axis. */
function spreadOf(points: Point[]): number {
  const centre = { x: mean(points.map(({ x }) => x)), y: mean(points.map(({ y }) => y)) };
  return Math.sqrt(mean(points.map((point) => metresBetween(point, centre) ** 2)) / 2);
}

function bestApart(ranked: Point[], apartM: number): Point[] {
  const chosen: Point[] = [];
  for (const point of ranked)
    if (chosen.length < SUGGESTIONS && chosen.every((other) => metresBetween(point, other) >= apartM))
      chosen.push(point);
  return chosen;
}

/** The accuracy that the receivers' geometry allows, and where one more would lower the mean squared error most. */
export function advise(geometry: Geometry): Advice {
  const origin = geometry.receivers[0]!;
  const metresPerLon = METRES_PER_DEGREE * Math.cos(origin.lat * RADIANS);
  const placeOf = ({ x, y }: Point): Place => ({
    lat: Math.max(-90, Math.min(90, origin.lat + y / METRES_PER_DEGREE)),
    lon: origin.lon + x / metresPerLon,
  });
  const receivers = geometry.receivers.map(({ lat, lon }) => ({
    x: (lonNear(lon, origin.lon) - origin.lon) * metresPerLon,
    y: (lat - origin.lat) * METRES_PER_DEGREE,
  }));
  // However close the receivers stand in pairs, the margin must be wider than a cell.
  const reachM = Math.max(...geometry.receivers.map((receiver) => distanceM(origin, receiver)));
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

  const ranked = cells
    .filter(({ inside, row, column }) => inside && row % 2 === 0 && column % 2 === 0)
    .filter((cell) => receivers.every((receiver) => metresBetween(cell, receiver) >= CLEARANCE * spacingM))
    .map((cell) => ({ cell, cost: mean(errorsWith(cell).map((error) => error * error)) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ cell }) => cell);

  const { lat: south, lon: west } = placeOf(southWest);
  const { lat: north, lon: east } = placeOf(northEast);
  const errorsM = shaded.map(({ slopes }) => rounded(boundM(slopes, model)));
  return {
    site: geometry.site,
    outline: outline.map(placeOf),
    grid: { south, west, north, east, columns, errorsM },
    rangeM: { best: rounded(Math.min(...errorsNow)), worst: rounded(Math.max(...errorsNow)) },
    now: summaryOf(errorsNow),
    suggestions: bestApart(ranked, APART * metresBetween(southWest, northEast)).map((point) => {
      const { lat, lon } = placeOf(point);
      return { lat, lon: lonNear(lon, 0), after: summaryOf(errorsWith(point)) };
    }),
  };
}
