import type { RadarReport, WeatherProblem } from '../../model/api/weather.js';
import { InputError } from '../../model/errors.js';
import { MINUTE } from '../../model/time.js';
import { BoundedMap } from '../../support/bounded-map.js';
import { fetchBytes, fetchJson, ServiceError } from '../../support/outside-service.js';
import { notFound } from '../route.js';
import { type Frame, latestFrame, tileUrl } from './rainviewer.js';
import { problemOf, ServiceLine, type ServiceOptions } from './service-line.js';

const RAINVIEWER: ServiceOptions = { timeoutS: 8, limits: [{ calls: 100, perMs: MINUTE }] };
const MAX_ZOOM = 7;
const LIST_LIFE_MS = 5 * MINUTE;
/** A viewer may still be on the one before the latest. */
const MAX_FRAMES = 2;
const MAX_TILES = 200;
const MAX_BYTES = 256 * 1024;
const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const NO_FRAMES: WeatherProblem = { code: 'no_data', message: 'The radar service lists no frames' };

/** The latest radar frame and its tiles, each fetched once for all viewers. */
export class Radar {
  private readonly line: ServiceLine;
  private readonly frames = new BoundedMap<Frame>(MAX_FRAMES);
  private readonly tiles = new BoundedMap<Promise<Buffer>>(MAX_TILES);
  private latest?: Frame;
  private listing?: { done: Promise<void>; at: number };

  constructor(
    readonly address: string,
    private readonly options = RAINVIEWER,
  ) {
    this.line = new ServiceLine(options.limits);
  }

  /** While the service fails, the last frame is still given, with the problem. */
  async report(): Promise<RadarReport> {
    if (!this.listing || performance.now() - this.listing.at >= LIST_LIFE_MS)
      this.listing = { done: this.list(), at: performance.now() };
    const failure = await this.listing.done.then(
      () => this.line.obstacle(),
      (error: unknown) => {
        this.listing = undefined;
        return error;
      },
    );
    const frameTime = this.latest?.time ?? null;
    if (failure) return { frameTime, problem: problemOf(failure) };
    return { frameTime, problem: frameTime === null ? NO_FRAMES : null };
  }

  async tile(frameTime: number, zoom: number, x: number, y: number): Promise<Buffer> {
    const isBelow = (value: number, limit: number): boolean =>
      Number.isInteger(value) && value >= 0 && value < limit;
    if (!isBelow(zoom, MAX_ZOOM + 1) || !isBelow(x, 2 ** zoom) || !isBelow(y, 2 ** zoom))
      throw new InputError(
        'invalid',
        `A radar tile has a zoom of 0 to ${MAX_ZOOM}, and x and y below 2^zoom`,
      );
    const url = tileUrl(this.frames.get(String(frameTime)) ?? notFound('such radar frame'), zoom, x, y);
    const known = this.tiles.get(url);
    if (known) return known;

    // Before the cache is touched, so that refused requests push no tile out of it.
    const obstacle = this.line.obstacle();
    if (obstacle) throw obstacle;
    const tile = this.line.call(1, () => this.fetchTile(url));
    this.tiles.set(url, tile);
    tile.catch(() => this.tiles.delete(url));
    return tile;
  }

  private async list(): Promise<void> {
    this.latest = await this.line.call(1, async () => {
      const list = await fetchJson(this.address, { timeoutS: this.options.timeoutS, maxBytes: MAX_BYTES });
      return latestFrame(list, new URL(this.address));
    });
    if (this.latest) this.frames.set(String(this.latest.time), this.latest);
  }

  private async fetchTile(url: string): Promise<Buffer> {
    const bytes = await fetchBytes(url, { timeoutS: this.options.timeoutS, maxBytes: MAX_BYTES });
    if (bytes.subarray(0, PNG_SIGNATURE.length).equals(PNG_SIGNATURE)) return bytes;
    throw new ServiceError(`${new URL(url).origin} answered with a tile that is not a PNG`);
  }
}
