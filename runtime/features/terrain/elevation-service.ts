// Open Topo Data, or a copy of it that the user runs.
import { setTimeout as sleep } from 'node:timers/promises';
import type { TerrainStatus } from '../../model/api/terrain.js';
import { InputError } from '../../model/errors.js';
import { MINUTE, SECOND } from '../../model/time.js';
import { Collection } from '../../store/collection.js';
import type { Db } from '../../store/database.js';
import { BoundedMap } from '../../support/bounded-map.js';
import { fetchJson, ServiceError } from '../../support/outside-service.js';
import { Turns } from '../../support/turns.js';
import type { Soundings } from './soundings.js';

export interface ServiceLimits {
  callsPerDay: number | null;
  pauseMs: number;
  timeoutS: number;
}

const POINTS_PER_CALL = 100;
export const MAX_SERVICE_POINTS = 4 * POINTS_PER_CALL;
const MAX_ANSWER_BYTES = 256 * 1024;
const MAX_REMEMBERED = 50_000;
const USAGE_ID = 'calls';

export function limitsOf({ hostname }: URL): ServiceLimits {
  return hostname === 'api.opentopodata.org'
    ? { callsPerDay: 1000, pauseMs: SECOND, timeoutS: 6 }
    : { callsPerDay: null, pauseMs: 0, timeoutS: 6 };
}

/** A height for each of `count` points, NaN where the service has none. Undefined for any other answer. */
export function readElevations(answer: unknown, count: number): number[] | undefined {
  const { results } = Object(answer) as { results?: unknown };
  if (!Array.isArray(results) || results.length !== count) return undefined;
  const heights = results.map((result) => (Object(result) as { elevation?: unknown }).elevation);
  if (!heights.every((height) => height === null || typeof height === 'number')) return undefined;
  return heights.map((height) => (height !== null && Math.abs(height) <= 11_000 ? height : NaN));
}

const today = (): string => new Date().toISOString().slice(0, 10);

export class ElevationService {
  private readonly usage: Collection<{ id: string; host: string; day: string; calls: number }>;
  private readonly remembered = new BoundedMap<number>(MAX_REMEMBERED);
  private readonly turns = new Turns();
  private address = '';
  private nextCallAt = 0;
  /** After a failure, so that those who wait in line do not each meet it again. */
  private rest?: { until: number; cause: string };

  constructor(
    db: Db,
    private readonly signal: AbortSignal,
    private readonly limitsFor = limitsOf,
    private readonly now = (): number => performance.now(),
  ) {
    this.usage = new Collection(db, 'elevation service usage', 1);
  }

  async status(url: URL): Promise<TerrainStatus['service']> {
    const { callsPerDay } = this.limitsFor(url);
    return { host: url.host, callsToday: await this.callsToday(url), callsPerDay };
  }

  /** Fills in what it can at `indexes`. A failure is reported in the soundings, and is not thrown. */
  sound(url: URL, soundings: Soundings, indexes: number[]): Promise<void> {
    const keyOf = (index: number): string =>
      `${soundings.lats[index]!.toFixed(5)},${soundings.lons[index]!.toFixed(5)}`;
    return this.turns.take('call', async () => {
      if (url.href !== this.address) this.startOver(url);
      const heights = new Map(indexes.map(keyOf).map((key) => [key, this.remembered.get(key)]));
      const wanted = [...heights.keys()].filter((key) => heights.get(key) === undefined);
      try {
        for (let start = 0; start < wanted.length; start += POINTS_PER_CALL) {
          if (start >= MAX_SERVICE_POINTS)
            throw new InputError('too_large', `There are too many gaps to ask ${url.origin} about them all`);
          const keys = wanted.slice(start, start + POINTS_PER_CALL);
          await this.call(url, keys);
          for (const key of keys) heights.set(key, this.remembered.get(key));
        }
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        soundings.report(error.message);
      }
      for (const index of indexes) soundings.fill(index, heights.get(keyOf(index)) ?? NaN, 'service');
      const nulls = [...heights.values()].filter(Number.isNaN).length;
      if (nulls > 0) soundings.report(`${url.origin} has no height for ${nulls} of ${heights.size} points`);
    });
  }

  private startOver(url: URL): void {
    this.address = url.href;
    this.remembered.clear();
    this.rest = undefined;
  }

  private async call(url: URL, places: string[]): Promise<void> {
    const { callsPerDay, pauseMs, timeoutS } = this.limitsFor(url);
    if (this.rest && this.now() < this.rest.until) throw this.resting();
    while (performance.now() < this.nextCallAt) await sleep(Math.ceil(this.nextCallAt - performance.now()));
    await this.countCall(url, callsPerDay);

    const question = new URL(url);
    question.searchParams.set('locations', places.join('|'));
    try {
      const answer = await fetchJson(question, { timeoutS, maxBytes: MAX_ANSWER_BYTES, signal: this.signal });
      const heights = readElevations(answer, places.length);
      if (!heights) throw new ServiceError(`${url.origin} did not answer with elevations. Check the address`);
      places.forEach((place, index) => this.remembered.set(place, heights[index]!));
    } catch (error) {
      if (!(error instanceof ServiceError)) throw error;
      const restMs = error.retryAfterMs ?? (error.status === 429 ? MINUTE : 5 * SECOND);
      this.rest = { until: this.now() + restMs, cause: error.message };
      throw this.resting();
    } finally {
      this.nextCallAt = performance.now() + pauseMs;
    }
  }

  private resting(): InputError {
    const seconds = Math.max(2, Math.ceil((this.rest!.until - this.now()) / SECOND));
    const wait = seconds < 120 ? `${seconds} seconds` : `${Math.ceil(seconds / 60)} minutes`;
    return new InputError('unavailable', `${this.rest!.cause.replace(/(?<!\?)$/, '.')} Try again in ${wait}`);
  }

  /** Saved before the call is made, so that no restart or crash forgets one. */
  private async countCall(url: URL, callsPerDay: number | null): Promise<void> {
    const calls = await this.callsToday(url);
    if (callsPerDay !== null && calls >= callsPerDay)
      throw new InputError(
        'rate_limited',
        `The ${callsPerDay} calls a day that ${url.origin} allows are used up until midnight UTC`,
      );
    await this.usage.put({ id: USAGE_ID, host: url.host, day: today(), calls: calls + 1 });
  }

  private async callsToday({ host }: URL): Promise<number> {
    const usage = await this.usage.get(USAGE_ID);
    return usage?.host === host && usage.day === today() ? usage.calls : 0;
  }
}
