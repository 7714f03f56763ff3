// Requests to a service outside the site, which may be slow, busy, or something else than its address says.
import { type IncomingMessage, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { InputError } from '../model/errors.js';
import { DAY, SECOND } from '../model/time.js';
import { explainConnectionError } from './connection-errors.js';
import { readRetryAfter } from './retry-after.js';

export interface OutsideRequest {
  /** For the whole answer, not only its first byte. */
  timeoutS: number;
  maxBytes: number;
  headers?: Record<string, string>;
  /** Makes it a POST, with this as its body. */
  json?: object;
  /** Gives up early, as when the site closes. */
  signal?: AbortSignal;
}

/** Its code is `rate_limited` or `unavailable`. Its message names the origin alone, as the rest may hold a key. */
export class ServiceError extends InputError {
  constructor(
    message: string,
    /** The HTTP status, if the service refused. */
    readonly status?: number,
    /** How long the service asked to be left alone. */
    readonly retryAfterMs?: number,
  ) {
    super(status === 429 ? 'rate_limited' : 'unavailable', message);
  }
}

/** `Retry-After` is seconds or a date. A date counts from the service's own clock, as ours may be wrong. */
function retryAfterMsOf({ headers }: IncomingMessage): number | undefined {
  const waitMs = readRetryAfter(headers);
  return waitMs >= 0 ? Math.min(waitMs, DAY) : undefined;
}

function refusalOf(url: URL, response: IncomingMessage): ServiceError {
  const status = response.statusCode!;
  const moved = status >= 300 && status < 400 ? '. Set the address that it has moved to' : '';
  const advice = status === 429 ? ': it asks for fewer requests' : moved;
  return new ServiceError(`${url.origin} answered HTTP ${status}${advice}`, status, retryAfterMsOf(response));
}

async function download(url: URL, request: OutsideRequest, signal: AbortSignal): Promise<Buffer> {
  const send = url.protocol === 'https:' ? httpsRequest : httpRequest;
  const body = request.json && JSON.stringify(request.json);
  const headers = {
    'user-agent': 'Fieldstation',
    ...(body && { 'content-type': 'application/json' }),
    ...request.headers,
  };
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    send(url, { method: body ? 'POST' : 'GET', headers, agent: false, signal }, resolve)
      .on('error', reject)
      .end(body);
  });
  if (response.statusCode !== 200) throw refusalOf(url, response.destroy());

  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > request.maxBytes) throw new ServiceError(`${url.origin} answered at too great a length`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Follows no redirect, so what is asked goes only to the address that was set. Fails with a `ServiceError`. */
export async function fetchBytes(address: URL | string, request: OutsideRequest): Promise<Buffer> {
  if (!URL.canParse(String(address))) throw new ServiceError("The service's address is not a valid URL");
  const url = new URL(address);
  const timeout = AbortSignal.timeout(request.timeoutS * SECOND);
  try {
    return await download(
      url,
      request,
      request.signal ? AbortSignal.any([timeout, request.signal]) : timeout,
    );
  } catch (error) {
    if (error instanceof ServiceError) throw error;
    if (timeout.aborted)
      throw new ServiceError(`${url.origin} did not answer in ${request.timeoutS} seconds`);
    throw new ServiceError(explainConnectionError(error, url.origin).message);
  }
}

export async function fetchJson(address: URL | string, request: OutsideRequest): Promise<unknown> {
  const headers = { accept: 'application/json', ...request.headers };
  const answer = await fetchBytes(address, { ...request, headers });
  try {
    return JSON.parse(new TextDecoder().decode(answer));
  } catch {
    throw new ServiceError(`${new URL(address).origin} did not answer in JSON. Check the address`);
  }
}
