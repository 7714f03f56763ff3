// Made-up hills round the demo valley, written as real SRTM tiles.
import { join } from 'node:path';
import type { Site } from '../features/site.js';
import { DiskCache } from '../features/terrain/disk-cache.js';
import { type Tile, tileAt } from '../features/terrain/tiles.js';
import { DEMO_CENTRE } from './device.js';
import { distanceM, fromDegrees, type Point } from './meshtastic/terrain.js';

const SIDE = 1201;
const ROWS_AT_ONCE = 24;
const MAX_CACHE_BYTES = 8 * 1024 * 1024;
const VALLEY_FLOOR_M = 400;
const VALLEY_RADIUS_M = 4500;
const SPOTS_REACH_M = 8000;

/** Summits, then low ground: where the valley's fixed nodes say that they stand, and a knoll between two of them. */
const SPOT_HEIGHTS: [at: Point, heightM: number, radiusM: number][] = [
  [[1500, 4100], 1010, 2400],
  [[500, 2300], 780, 1800],
  [[-900, -1900], 690, 1700],
  [[2400, 900], 520, 1200],
  [[-750, 750], 480, 600],
  [[-60, 40], 410, 600],
  [[1700, -900], 395, 900],
  [[-1500, 1300], 440, 600],
];

function hillsAt(east: number, north: number): number {
  const ranges = Math.sin(east / 3100 + Math.sin(north / 4700)) * Math.cos(north / 2600 - east / 9000);
  const spurs = Math.sin(east / 640 + north / 1100) * Math.sin(north / 530 - east / 1700);
  const beyondValley = 1 - Math.exp(-(east ** 2 + north ** 2) / VALLEY_RADIUS_M ** 2);
  return VALLEY_FLOOR_M + beyondValley * (260 + 240 * ranges + 45 * spurs);
}

function groundAt([east, north]: Point): number {
  let heightM = hillsAt(east, north);
  if (Math.abs(east) > SPOTS_REACH_M || Math.abs(north) > SPOTS_REACH_M) return heightM;
  for (const [spot, spotM, radiusM] of SPOT_HEIGHTS)
    heightM += (spotM - heightM) * Math.max(0, 1 - distanceM(spot, [east, north]) / radiusM) ** 2;
  return heightM;
}

/** In pieces, between which the gateway goes on with its work. */
function* hgtOf({ south, west }: Tile): Generator<Buffer> {
  const degrees = Array.from({ length: SIDE }, (_, sample) => sample / (SIDE - 1));
  const easts = degrees.map((offset) => fromDegrees({ lat: south, lon: west + offset })[0]);
  const norths = degrees.map((offset) => fromDegrees({ lat: south + 1 - offset, lon: west })[1]);
  for (let row = 0; row < SIDE; row += ROWS_AT_ONCE) {
    const band = norths.slice(row, row + ROWS_AT_ONCE);
    const bytes = Buffer.alloc(band.length * SIDE * 2);
    let offset = 0;
    for (const north of band)
      for (const east of easts) offset = bytes.writeInt16BE(Math.round(groundAt([east, north])), offset);
    yield bytes;
  }
}

/** The files go in a folder that only a running demo reads, so they never pass for the user's own terrain. */
export function useDemoTerrain({ terrain, options }: Site): void {
  const cache = new DiskCache(join(options.folder, 'terrain-cache', 'demo'), MAX_CACHE_BYTES);
  terrain.files.demo = {
    // The valley is near the eastern edge of its tile.
    tiles: [0, 1].map((east) => tileAt(DEMO_CENTRE.lat, DEMO_CENTRE.lon + east).name),
    pathOf: (tile) => cache.pathOf(tile.name, () => hgtOf(tile)),
  };
}
