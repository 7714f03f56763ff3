import type { Bounds } from './earth.js';

/** Heights at points evenly spaced in degrees, row by row from the north-west corner to the south-east one. */
export interface Ground extends Bounds {
  columns: number;
  rows: number;
  /** Above the sea, and NaN where there is no terrain. */
  heightsM: Float32Array;
}

/** Between the four points around the place. NaN if any of them is missing, or the place is outside. */
export function heightAt(ground: Ground, lat: number, lon: number): number {
  const { south, west, north, east, columns, rows, heightsM } = ground;
  if (lat < south || lat > north || lon < west || lon > east) return NaN;
  const x = ((lon - west) / (east - west)) * (columns - 1);
  const y = ((north - lat) / (north - south)) * (rows - 1);
  const column = Math.min(Math.floor(x), columns - 2);
  const row = Math.min(Math.floor(y), rows - 2);
  const corner = row * columns + column;
  const upper = between(heightsM[corner]!, heightsM[corner + 1]!, x - column);
  const lower = between(heightsM[corner + columns]!, heightsM[corner + columns + 1]!, x - column);
  return between(upper, lower, y - row);
}

export function between(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}
