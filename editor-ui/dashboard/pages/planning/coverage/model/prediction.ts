import type { LatLon } from '../../../../../components/map/geo.js';
import { boundsAround, distanceM, enclosing } from './earth.js';
import { type Ground, heightAt } from './ground.js';
import { budgetDb, distanceLossDb, type Link } from './link-budget.js';
import { clearanceLossDb, diffractionLossDb, leastClearance } from './obstruction.js';
import { cellSideM, latitudeOf, longitudeOf, type Raster, rasterOver } from './raster.js';

/** What the heights of antennas are measured from. */
export type Datum = 'ground' | 'sea';

export interface Transmitter extends LatLon {
  heightM: number;
  /** All around it. Without this, only distance and clutter count. */
  ground?: Ground;
}

export interface Job {
  link: Link;
  transmitters: Transmitter[];
  transmitterDatum: Datum;
  receiverHeightM: number;
  receiverDatum: Datum;
  /** How far from each transmitter cells are worked out. */
  radiusM: number;
  cellM: number;
  stepM: number;
}

/** Of a cell: how many transmitters reach it. `unknown` is none for certain, with terrain missing on the way. */
export const REACHES = ['none', 'unknown', 'one', 'several', 'all'] as const;
export type Reach = (typeof REACHES)[number];

export interface Prediction {
  raster: Raster;
  /** For each transmitter, each cell's `marginDb`. */
  marginsDb: Float32Array[];
  /** For each cell, an index into `REACHES`. */
  reaches: Uint8Array;
  areasM2: Record<Reach, number>;
}

function altitudeOf(heightM: number, datum: Datum, groundM: number): number {
  return datum === 'sea' ? heightM : groundM + heightM;
}

/** What is left of the budget at a place. NaN where terrain is missing; −Infinity out of range or underground. */
export function marginDb(job: Job, transmitter: Transmitter, { lat, lon }: LatLon): number {
  const { link } = job;
  const { ground } = transmitter;
  const lengthM = distanceM(transmitter, { lat, lon });
  if (lengthM > job.radiusM) return -Infinity;
  const openMarginDb = budgetDb(link) - distanceLossDb(link, lengthM);
  if (!ground) return openMarginDb;

  const [startM, endM] = [heightAt(ground, transmitter.lat, transmitter.lon), heightAt(ground, lat, lon)];
  if (Number.isNaN(startM + endM)) return NaN;
  const altitudeM = altitudeOf(transmitter.heightM, job.transmitterDatum, startM);
  const from = { lat: transmitter.lat, lon: transmitter.lon, altitudeM };
  const to = { lat, lon, altitudeM: altitudeOf(job.receiverHeightM, job.receiverDatum, endM) };
  if (from.altitudeM < startM || to.altitudeM < endM) return -Infinity;
  const clearance = leastClearance(ground, from, to, link.frequencyMhz, job.stepM);
  return Number.isNaN(clearance)
    ? NaN
    : openMarginDb - diffractionLossDb(clearance) - clearanceLossDb(clearance);
}

function reachOf(margins: number[]): Reach {
  const count = margins.filter((margin) => margin > 0).length;
  if (count === 0) return margins.some(Number.isNaN) ? 'unknown' : 'none';
  if (count === 1) return 'one';
  return count === margins.length ? 'all' : 'several';
}

/** Seconds of work, so it belongs in a worker. `onProgress` gets the share that is done. */
export function predict(job: Job, onProgress: (share: number) => void = () => {}): Prediction {
  const { transmitters } = job;
  const raster = rasterOver(
    enclosing(transmitters.map((place) => boundsAround(place, job.radiusM))),
    job.cellM,
  );
  const { columns, rows } = raster;
  const marginsDb = transmitters.map(() => new Float32Array(columns * rows));
  const reaches = new Uint8Array(columns * rows);
  const areasM2 = { none: 0, unknown: 0, one: 0, several: 0, all: 0 };

  for (let row = 0; row < rows; row++) {
    const lat = latitudeOf(raster, row);
    const cellM2 = cellSideM(raster, row) ** 2;
    for (let column = 0; column < columns; column++) {
      const cell = row * columns + column;
      const place = { lat, lon: longitudeOf(raster, column) };
      const margins = transmitters.map((transmitter) => marginDb(job, transmitter, place));
      margins.forEach((margin, index) => (marginsDb[index]![cell] = margin));
      const reach = reachOf(margins);
      reaches[cell] = REACHES.indexOf(reach);
      areasM2[reach] += cellM2;
    }
    onProgress((row + 1) / rows);
  }
  return { raster, marginsDb, reaches, areasM2 };
}

/** North-west and south-east of every cell that is covered or unknown. Empty if there is none. */
export function cornersOfCover({ raster, reaches }: Prediction): LatLon[] {
  let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
  reaches.forEach((reach, cell) => {
    if (REACHES[reach] === 'none') return;
    const [row, column] = [Math.floor(cell / raster.columns), cell % raster.columns];
    [top, left] = [Math.min(top, row), Math.min(left, column)];
    [bottom, right] = [row, Math.max(right, column)];
  });
  if (bottom < 0) return [];
  return [
    { lat: latitudeOf(raster, top), lon: longitudeOf(raster, left) },
    { lat: latitudeOf(raster, bottom), lon: longitudeOf(raster, right) },
  ];
}
