import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Request, RequestHandler, Response } from 'express';
import { type ClientRateLimitInfo, rateLimit, type Store } from 'express-rate-limit';
import type { Site } from '../features/site.js';
import type { RateLimits, Refusal } from '../model/api/firewall.js';
import { InputError } from '../model/errors.js';
import { HOUR, MINUTE, SECOND } from '../model/time.js';
import { networkOf } from '../support/addresses.js';
import { BoundedMap } from '../support/bounded-map.js';
import { clientOf } from '../support/client.js';

type Tier = keyof RateLimits | 'pageFiles';
type Span = 'burst' | 'sustained';

const MAX_KEYS = 10_000;
/** One visit to the dashboard or the editor loads hundreds of files, without a token. */
const PAGE_FILES_PER_REQUEST = 20;
const REQUEST_WINDOWS_MS = { burst: 10 * SECOND, sustained: 10 * MINUTE };
const SIGN_IN_WINDOWS_MS = { burst: MINUTE, sustained: HOUR };

function limitOf(limits: RateLimits, tier: Tier, span: Span): number {
  return tier === 'pageFiles' ? limits.strangers[span] * PAGE_FILES_PER_REQUEST : limits[tier][span];
}

/** The library's own store has no bound, and follows the wall clock, which may jump. */
class Counts implements Store {
  private readonly windows = new BoundedMap<{ hits: number; endsAt: number }>(MAX_KEYS);

  constructor(private readonly windowMs: number) {}

  increment(key: string): ClientRateLimitInfo {
    if (this.leftMs(key) <= 0) {
      this.windows.delete(key);
      this.windows.set(key, { hits: 0, endsAt: performance.now() + this.windowMs });
    }
    return { totalHits: ++this.windows.get(key)!.hits, resetTime: undefined };
  }

  decrement(key: string): void {
    const window = this.windows.get(key);
    if (window?.hits) window.hits--;
  }

  resetKey(key: string): void {
    this.windows.delete(key);
  }

  leftMs(key: string): number {
    return (this.windows.get(key)?.endsAt ?? 0) - performance.now();
  }
}

/** Counts a request against a key. If that is one too many, it resolves to the seconds to wait. */
type Counter = (
  key: string,
  request: IncomingMessage,
  response: ServerResponse,
) => Promise<number | undefined>;

function counterOf({ firewall }: Site, tier: Tier, span: Span): Counter {
  const windowMs = (tier === 'signIn' ? SIGN_IN_WINDOWS_MS : REQUEST_WINDOWS_MS)[span];
  const store = new Counts(windowMs);
  const keys = new WeakMap<IncomingMessage, string>();
  const limiter = rateLimit({
    windowMs,
    store,
    limit: () => limitOf(firewall.settings.value.limits, tier, span),
    keyGenerator: (request) => keys.get(request)!,
    skipSuccessfulRequests: tier === 'signIn',
    handler: (_request, _response, next) => next(true),
    legacyHeaders: false,
    validate: false,
  });
  return async (key, request, response) => {
    keys.set(request, key);
    const isOver = await new Promise(
      (resolve) => void limiter(request as Request, response as Response, resolve),
    );
    return isOver ? Math.max(1, Math.ceil(store.leftMs(key) / SECOND)) : undefined;
  };
}

const counters = new WeakMap<Site, Partial<Record<Tier, Counter[]>>>();

function countersOf(site: Site, tier: Tier): Counter[] {
  const ofSite = counters.get(site) ?? {};
  counters.set(site, ofSite);
  return (ofSite[tier] ??= [counterOf(site, tier, 'burst'), counterOf(site, tier, 'sustained')]);
}

export interface Charge {
  tier: Tier;
  /** Requests with the same key share one allowance. */
  key: string;
  door: Refusal['door'];
}

/** Counts a request. Over a limit, it sets `Retry-After` and throws. */
export async function charge(
  site: Site,
  { tier, key, door }: Charge,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  for (const count of countersOf(site, tier)) {
    const waitS = await count(key, request, response);
    if (!waitS) continue;
    site.firewall.sightings.noteRefusal({ address: clientOf(request).address, reason: 'rate_limited', door });
    response.setHeader('Retry-After', waitS);
    const wait = waitS > 90 ? `${Math.ceil(waitS / 60)} minutes` : `${waitS} s`;
    throw new InputError(
      'rate_limited',
      `Too many ${tier === 'signIn' ? 'attempts' : 'requests'}; wait ${wait}`,
    );
  }
}

/** For routes that check a password. They share one allowance of failures, which binds this machine too. */
export function chargeSignIn(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const key = networkOf(clientOf(request).address);
  return charge(site, { tier: 'signIn', key, door: 'http' }, request, response);
}

export function signInLimit(site: Site): RequestHandler {
  return (request, response, next) => {
    chargeSignIn(site, request, response).then(() => next(), next);
  };
}
