// An .hgt file is a square of big-endian 16-bit metres, row by row from the north. Its edges repeat its neighbours'.
import { open } from 'node:fs/promises';
import { InputError } from '../../model/errors.js';
import { lonNear } from '../../model/geo.js';
import { groupBy, interpolate, type Soundings } from './soundings.js';
import type { Tile } from './tiles.js';

const bytesOf = (side: number): number => 2 * side * side;
const SIDES = [1201, 3601];
export const MAX_HGT_BYTES = bytesOf(3601);

/** A void is -32768, and some tools write other impossible heights for one. */
const POSSIBLE_M = { least: -11_000, most: 9000 };
/** Files are read in bands of this many rows, a quarter of a megabyte at most. */
const BAND_ROWS = 32;

export const isHgtSize = (bytes: number): boolean => SIDES.some((side) => bytesOf(side) === bytes);

/** The file has no header, so its size alone tells how many samples it has on a side. */
export function sideOf(bytes: number): number {
  if (isHgtSize(bytes)) return Math.sqrt(bytes / 2);
  const count = (value: number): string => value.toLocaleString('en');
  const found = bytes > MAX_HGT_BYTES ? 'is too large' : `is cut short at ${count(bytes)} bytes`;
  throw new InputError(
    'damaged',
    `It ${found}, or is no SRTM tile: one has ${SIDES.map(bytesOf).map(count).join(' or ')} bytes`,
  );
}

/** The heights at `indexes`, which all lie in the tile or on its edge. A void gives NaN. */
export async function readHgt(
  path: string,
  tile: Tile,
  { lats, lons }: Soundings,
  indexes: readonly number[],
  onHeight: (index: number, heightM: number) => void,
): Promise<void> {
  const file = await open(path);
  try {
    const side = sideOf((await file.stat()).size);
    // Rounded, so that a place on a sample is not spoilt by a void beside it.
    const inSamples = (degrees: number): number => Math.round(degrees * (side - 1) * 1e6) / 1e6;
    const rowOf = (index: number): number => inSamples(tile.south + 1 - lats[index]!);
    const band = Buffer.alloc((BAND_ROWS + 1) * side * 2);
    const heightAt = (column: number, row: number): number => {
      const height = band.readInt16BE((row * side + column) * 2);
      return height < POSSIBLE_M.least || height > POSSIBLE_M.most ? NaN : height;
    };
    for (const [number, inBand] of groupBy(indexes, (index) => Math.floor(rowOf(index) / BAND_ROWS))) {
      const firstRow = number * BAND_ROWS;
      const length = Math.min(BAND_ROWS + 1, side - firstRow) * side * 2;
      const { bytesRead } = await file.read(band, 0, length, firstRow * side * 2);
      if (bytesRead < length) throw new InputError('damaged', 'It was cut short while it was being read');
      for (const index of inBand) {
        const column = inSamples(lonNear(lons[index]!, tile.west) - tile.west);
        onHeight(index, interpolate(column, rowOf(index) - firstRow, heightAt));
      }
    }
  } finally {
    await file.close();
  }
}
