// Terrain tiles: web map tiles whose colours are heights.
import { readFile, rm } from 'node:fs/promises';
import { codeOf, InputError } from '../../model/errors.js';
import { RADIANS } from '../../model/geo.js';
import { MINUTE } from '../../model/time.js';
import { fetchBytes, ServiceError } from '../../support/outside-service.js';
import { DiskCache } from './disk-cache.js';
import { groupBy, interpolate, type Soundings } from './soundings.js';

const SIDE = 256;
const EQUATOR_M_PER_PIXEL = 156_543.034;
const MAX_LAT = 85.05;
const MAX_ZOOM = 12;
const MAX_TILES = 36;
const AT_ONCE = 4;
const MAX_CACHE_BYTES = 64 * 1024 * 1024;
const REQUEST = { timeoutS: 10, maxBytes: 1024 * 1024 };
/** From a PNG's first byte to its height. It is checked first, since decoding takes the memory that it asks for. */
const PNG_START = Buffer.from('89504e470d0a1a0a0000000d494844520000010000000100', 'hex');
const INTERLACE_AT = 28;

/** Metres, row by row, with NaN where the picture is transparent. Undefined if it is no tile. */
export async function readTerrarium(png: Buffer): Promise<Float32Array | undefined> {
  if (!png.subarray(0, PNG_START.length).equals(PNG_START) || png[INTERLACE_AT] !== 0) return undefined;
  const { PNG } = await import('pngjs');
  try {
    const { data } = PNG.sync.read(png);
    return new Float32Array(SIDE * SIDE).map((_, pixel) => {
      const heightM = data.readUIntBE(pixel * 4, 3) / 256 - 32_768;
      // These tiles show the sea bed, but a signal meets the surface.
      return data[pixel * 4 + 3] === 0 || Math.abs(heightM) > 11_000 ? NaN : Math.max(0, heightM);
    });
  } catch {
    return undefined;
  }
}

/** Where a place is on the web map, from 0 to 1. */
const mapX = (lon: number): number => ((lon + 180) / 360) % 1;
const mapY = (lat: number): number => (1 - Math.asinh(Math.tan(lat * RADIANS)) / Math.PI) / 2;

export class TerrainTiles {
  private readonly cache: DiskCache;
  private rest?: { template: string; until: number; error: ServiceError };

  constructor(
    cacheFolder: string,
    private readonly signal: AbortSignal,
  ) {
    this.cache = new DiskCache(cacheFolder, MAX_CACHE_BYTES);
  }

  /** Fills the gaps from tiles about as fine as `spacingM`. A failure is reported in the soundings. */
  async sound(template: string, soundings: Soundings, spacingM: number): Promise<void> {
    const { lats, lons } = soundings;
    const gaps = soundings.gaps().filter((index) => Math.abs(lats[index]!) < MAX_LAT);
    if (gaps.length === 0) return;
    if (!['{z}', '{x}', '{y}'].every((part) => template.includes(part)))
      return soundings.report('The address of the terrain tiles must have {z}, {x} and {y} in it');

    const fitting = Math.log2((EQUATOR_M_PER_PIXEL * Math.cos(lats[gaps[0]!]! * RADIANS)) / spacingM);
    let zoom = Math.max(0, Math.min(MAX_ZOOM, Math.round(fitting)));
    const xOf = (index: number): number => mapX(lons[index]!) * 2 ** zoom;
    const yOf = (index: number): number => mapY(lats[index]!) * 2 ** zoom;
    const byTile = (): [number, number[]][] => [
      ...groupBy(gaps, (index) => Math.floor(yOf(index)) * 2 ** zoom + Math.floor(xOf(index))),
    ];
    let tiles = byTile();
    while (tiles.length > MAX_TILES) {
      zoom--;
      tiles = byTile();
    }

    // A pixel's height is that of its middle.
    const inPixels = (at: number): number => Math.max(0, Math.min(SIDE - 1, (at % 1) * SIDE - 0.5));
    const soundTile = async ([, indexes]: [number, number[]]): Promise<void> => {
      const heights = await this.tile(
        template,
        zoom,
        Math.floor(xOf(indexes[0]!)),
        Math.floor(yOf(indexes[0]!)),
      );
      const heightAt = (column: number, row: number): number => heights[row * SIDE + column]!;
      for (const index of indexes)
        soundings.fill(index, interpolate(inPixels(xOf(index)), inPixels(yOf(index)), heightAt), 'tiles');
    };
    const report = (error: unknown): void =>
      soundings.report(
        error instanceof InputError ? error.message : `A terrain tile could not be kept (${codeOf(error)})`,
      );
    for (let start = 0; start < tiles.length; start += AT_ONCE)
      await Promise.all(tiles.slice(start, start + AT_ONCE).map((tile) => soundTile(tile).catch(report)));
  }

  private async tile(template: string, z: number, x: number, y: number): Promise<Float32Array> {
    const address = template.replace('{z}', String(z)).replace('{x}', String(x)).replace('{y}', String(y));
    const path = await this.cache.pathOf(address, () => this.download(template, address));
    const heights = await readTerrarium(await readFile(path));
    if (heights) return heights;
    await rm(path, { force: true });
    throw new ServiceError(
      `${new URL(address).origin} did not answer with a terrain tile. Check the address`,
    );
  }

  /** After a failure that is not about one tile, the service is left alone for a while. */
  private async download(template: string, address: string): Promise<Buffer> {
    if (this.rest?.template === template && performance.now() < this.rest.until) throw this.rest.error;
    try {
      return await fetchBytes(address, { ...REQUEST, signal: this.signal });
    } catch (error) {
      if (error instanceof ServiceError && error.status !== 404) {
        const restMs = error.retryAfterMs ?? (error.status === 429 ? MINUTE : MINUTE / 12);
        this.rest = { template, until: performance.now() + restMs, error };
      }
      throw error;
    }
  }
}
