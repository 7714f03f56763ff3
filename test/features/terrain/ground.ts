// Synthetic terrain, written without the code under test.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const VOID = -32768;

/** An .hgt file that is level at `heightM`, but for the samples that `paint` sets. Row 0 is the northern edge. */
export function hgt(heightM, paint = (_set): void => {}, side = 1201) {
  const level = Buffer.alloc(2);
  level.writeInt16BE(heightM);
  const bytes = Buffer.alloc(2 * side * side, level);
  paint((row, column, metres) => bytes.writeInt16BE(metres, 2 * (row * side + column)));
  return bytes;
}

/** Level ground with walls from west to east, each one sample thick: `{ row: height }`. */
export const walled = (heightM, walls: Record<number, number>, side = 1201) =>
  hgt(
    heightM,
    (set) => {
      for (const [row, metres] of Object.entries(walls))
        for (let column = 0; column < side; column++) set(Number(row), column, metres);
    },
    side,
  );

export function putFile(site, name, bytes) {
  const path = join(site.options.folder, 'terrain', name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
}

/** Due north along 24.5° E, unless `rest` says otherwise. */
export const northward = (fromLat, toLat, rest = {}) => ({
  ...{ fromLat, fromLon: 24.5, toLat, toLon: 24.5 },
  ...{ fromMastM: 10, toMastM: 10, relayMastM: 0, frequencyMhz: 868 },
  ...rest,
});

export function assertNear(actual, expected, tolerance) {
  assert.ok(
    typeof actual === 'number' && Math.abs(actual - expected) <= tolerance,
    `${actual} is not within ${tolerance} of ${expected}`,
  );
}
