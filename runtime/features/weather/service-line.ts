import type { WeatherProblem } from '../../model/api/weather.js';
import { MINUTE, SECOND } from '../../model/time.js';
import { ServiceError } from '../../support/outside-service.js';
import { RateMeter } from '../../support/rate-meter.js';

export interface Limit {
  calls: number;
  perMs: number;
}

export interface ServiceOptions {
  timeoutS: number;
  limits: Limit[];
}

const REST_AFTER_FAILURE_MS = 20 * SECOND;
/** A meter has 60 slots, of which the newest has only begun. */
const WHOLE_SLOTS = 59;

/** Keeps the calls of all viewers within a service's limits, and leaves it alone for a while after it fails. */
export class ServiceLine {
  private readonly meters: { calls: number; meter: RateMeter }[];
  private rest?: { error: ServiceError; until: number };

  constructor(limits: Limit[]) {
    this.meters = limits.map(({ calls, perMs }) => ({ calls, meter: new RateMeter(perMs / WHOLE_SLOTS) }));
  }

  /** Why a call that counts `cost` times would be refused now. */
  obstacle(cost = 1): ServiceError | undefined {
    if (this.rest && performance.now() < this.rest.until) return this.rest.error;
    if (this.meters.every(({ calls, meter }) => meter.total() + cost <= calls)) return undefined;
    return new ServiceError('The gateway has asked as often as the service allows for now', 429);
  }

  async call<Result>(cost: number, request: () => Promise<Result>): Promise<Result> {
    const obstacle = this.obstacle(cost);
    if (obstacle) throw obstacle;
    for (const { meter } of this.meters) meter.add(cost);
    try {
      return await request();
    } catch (error) {
      if (error instanceof ServiceError) {
        const usualMs = error.code === 'rate_limited' ? MINUTE : REST_AFTER_FAILURE_MS;
        this.rest = { error, until: performance.now() + Math.max(usualMs, error.retryAfterMs ?? 0) };
      }
      throw error;
    }
  }
}

/** Rethrows what is no fault of the service. */
export function problemOf(error: unknown): WeatherProblem {
  if (!(error instanceof ServiceError)) throw error;
  return { code: error.code === 'rate_limited' ? 'rate_limited' : 'unavailable', message: error.message };
}
