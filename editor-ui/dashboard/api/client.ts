import type { Session } from '../../../runtime/model/api/accounts.js';
import { t } from '../../i18n/index.js';
import { noteRenewal } from './token-age.js';

type QueryValue = string | number | boolean | undefined;
/** An undefined value is left out, and a list repeats its name. */
export type Query = Record<string, QueryValue | QueryValue[]>;

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export interface RequestOptions {
  query?: Query;
  body?: unknown;
}

/** A refusal, or with status 0 no answer at all. The message is fit to show. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

/** A renewal that hangs would hold up every request that waits for it. */
const RENEWAL_TIMEOUT_MS = 15_000;

let unauthorizedListener: (() => void) | undefined;
let renewal: Promise<void> | undefined;
let renewals = 0;

/** The listener hears when the session has ended and cannot be renewed. */
export function onUnauthorized(listener: () => void): void {
  unauthorizedListener = listener;
}

export const isUnauthorized = (error: unknown): boolean =>
  error instanceof ApiError && error.code === 'unauthorized';

/** Relative to the page, which a proxy may serve under any path. */
export function apiUrl(path: string, query: Query = {}): string {
  const url = new URL(`api/v1/${path}`, document.baseURI);
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values].flat())
      if (value !== undefined) url.searchParams.append(name, String(value));
  }
  return url.href;
}

async function refusalOf(response: Response): Promise<ApiError> {
  // A proxy's error page is not JSON.
  const problem = (await response.json().catch(() => null)) as {
    detail?: string;
    title?: string;
    code?: string;
  } | null;
  const { status } = response;
  return new ApiError(
    status,
    problem?.detail ?? problem?.title ?? t('common.httpError', { status }),
    problem?.code,
  );
}

/** A file goes as it is, and anything else as JSON. */
function contentOf(body: unknown): RequestInit {
  if (body === undefined) return {};
  if (body instanceof Blob) return { headers: { 'content-type': 'application/octet-stream' }, body };
  return { headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
}

/** For the routes that need no session. */
export async function requestOnce<Result = void>(
  method: Method,
  path: string,
  { query, body, signal }: RequestOptions & { signal?: AbortSignal } = {},
): Promise<Result> {
  const response = await fetch(apiUrl(path, query), { method, signal, ...contentOf(body) }).catch(() => {
    throw new ApiError(0, t('common.unreachable'));
  });
  if (!response.ok) throw await refusalOf(response);
  return (response.status === 204 ? undefined : await response.json()) as Result;
}

async function renew(): Promise<void> {
  try {
    const signal = AbortSignal.timeout(RENEWAL_TIMEOUT_MS);
    noteRenewal(await requestOnce<Session>('POST', 'auth/refresh', { body: {}, signal }));
    renewals++;
  } catch (error) {
    // A gateway that is away or busy has not ended the session.
    if (isUnauthorized(error)) unauthorizedListener?.();
    throw error;
  }
}

/** Gets a new short-lived cookie. Callers share one request, since a refresh token is good only once. */
export function renewSession(): Promise<void> {
  return (renewal ??= renew().finally(() => (renewal = undefined)));
}

/** If the token has expired, it renews the session and tries once more. */
export async function request<Result = void>(
  method: Method,
  path: string,
  options?: RequestOptions,
): Promise<Result> {
  const renewalsBefore = renewals;
  try {
    return await requestOnce<Result>(method, path, options);
  } catch (error) {
    if (!isUnauthorized(error)) throw error;
    if (renewals === renewalsBefore) await renewSession();
    return requestOnce<Result>(method, path, options);
  }
}
