import type { LatLon } from '../../../../../components/map/geo.js';
import { type Bounds, EARTH_RADIUS_M, RADIANS } from './earth.js';

export const MAX_CELLS = 120_000;

/**
 * Cells that are square in Web Mercator, row by row from the north-west. The map stretches a picture evenly in
 * that projection, so rows evenly spaced in latitude would be drawn in the wrong place.
 */
export interface Raster extends Bounds {
  columns: number;
  rows: number;
  /** A cell's side, in degrees of longitude. */
  sideDeg: number;
}

const project = (lat: number): number => Math.asinh(Math.tan(lat * RADIANS)) / RADIANS;
const unproject = (y: number): number => Math.atan(Math.sinh(y * RADIANS)) / RADIANS;
const metresPerDegreeAt = (lat: number): number => EARTH_RADIUS_M * RADIANS * Math.cos(lat * RADIANS);

/** Its cells are larger than `cellM` where there would be too many. */
export function rasterOver({ south, west, north, east }: Bounds, cellM: number): Raster {
  const [width, height] = [east - west, project(north) - project(south)];
  let sideDeg = Math.max(
    cellM / metresPerDegreeAt((south + north) / 2),
    Math.sqrt((width * height) / MAX_CELLS),
  );
  while (Math.ceil(width / sideDeg) * Math.ceil(height / sideDeg) > MAX_CELLS) sideDeg *= 1.001;
  const [columns, rows] = [Math.ceil(width / sideDeg), Math.ceil(height / sideDeg)];
  return {
    south: unproject(project(north) - rows * sideDeg),
    west,
    north,
    east: west + columns * sideDeg,
    columns,
    rows,
    sideDeg,
  };
}

export function latitudeOf({ north, sideDeg }: Raster, row: number): number {
  return unproject(project(north) - (row + 0.5) * sideDeg);
}

export function longitudeOf({ west, sideDeg }: Raster, column: number): number {
  return west + (column + 0.5) * sideDeg;
}

/** The side of a row's cells on the ground. */
export function cellSideM(raster: Raster, row = (raster.rows - 1) / 2): number {
  return raster.sideDeg * metresPerDegreeAt(latitudeOf(raster, row));
}

export function cellAt(
  { north, west, columns, rows, sideDeg }: Raster,
  { lat, lon }: LatLon,
): number | undefined {
  const eastward = (((lon - west) % 360) + 360) % 360;
  const column = Math.floor(eastward / sideDeg);
  const row = Math.floor((project(north) - project(lat)) / sideDeg);
  return column < columns && row >= 0 && row < rows ? row * columns + column : undefined;
}
