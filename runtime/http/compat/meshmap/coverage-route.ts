import type { Route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import { MINUTE, SECOND } from '../../../model/time.js';
import { fetchJson, ServiceError } from '../../../support/outside-service.js';
import { Failure } from './refusals.js';
import { view } from './values.js';

const TIMEOUT_S = 10;
const MAX_BYTES = 8 * 1024 * 1024;
const KEEP_SAMPLES_MS = 5 * MINUTE;
/** An address that names its endpoint is used as it is. */
const ENDPOINT = /(\/get-samples|\.php|\.json)$/;

function endpointOf(address: string): string {
  const url = URL.parse(address);
  if (url && !ENDPOINT.test(url.pathname)) url.pathname = `${url.pathname.replace(/\/+$/, '')}/get-samples`;
  return url?.href ?? address;
}

function samplesIn(answer: unknown): unknown[] {
  const { success, keys, grid_squares } = Object(answer) as Record<string, unknown>;
  // Its own words are not passed on, since they may quote the key.
  if (success === false) throw new ServiceError('The service says that it failed');
  return [answer, grid_squares, keys].find((list) => Array.isArray(list)) ?? [];
}

async function fetchSamples(address: string): Promise<unknown[]> {
  // A timer of our own, to tell a timeout from other failures.
  const signal = AbortSignal.timeout(TIMEOUT_S * SECOND);
  try {
    const limits = { signal, timeoutS: 2 * TIMEOUT_S, maxBytes: MAX_BYTES };
    return samplesIn(await fetchJson(endpointOf(address), limits));
  } catch (error) {
    if (!(error instanceof ServiceError)) throw error;
    if (signal.aborted) throw new Failure(504, 'coverage_api_timeout');
    if (error.status === 429) throw new Failure(429, `coverage_rate_limited: ${error.message}`);
    const cause = error.status ? `HTTP ${error.status} from ${new URL(address).origin}` : error.message;
    throw new Failure(502, `coverage_api_error: ${cause}`);
  }
}

/** All viewers share one answer, since such services allow few requests. */
export function coverageRoute(site: Site): Route {
  let kept: { address: string; until: number; samples: Promise<unknown[]> } | undefined;

  function ask(address: string): Promise<unknown[]> {
    const asking = { address, until: performance.now() + KEEP_SAMPLES_MS, samples: fetchSamples(address) };
    asking.samples.catch((error: unknown) => {
      const isAskedToWait = error instanceof Failure && error.httpStatus === 429;
      if (!isAskedToWait) asking.until = 0;
    });
    kept = asking;
    return asking.samples;
  }

  return view({ path: '/coverage', summary: "Pass on a coverage service's samples" }, () => {
    const address = site.settings.coverageUrl;
    if (!address)
      throw new Failure(503, "coverage_api_not_configured: Set the coverage service in the site's settings");
    return kept?.address === address && performance.now() < kept.until ? kept.samples : ask(address);
  });
}
