import { t } from '../../i18n/index.js';

type QueryValue = string | number | boolean | undefined;
/** An undefined value is left out, and a list repeats its name. */
export type Query = Record<string, QueryValue | QueryValue[]>;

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

let unauthorizedListener: (() => void) | undefined;

export function onUnauthorized(listener: () => void): void {
  unauthorizedListener = listener;
}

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

export async function request<Result = void>(
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE',
  path: string,
  { query, body }: RequestOptions = {},
): Promise<Result> {
  const response = await fetch(apiUrl(path, query), { method, ...contentOf(body) }).catch(() => {
    throw new ApiError(0, t('common.unreachable'));
  });
  if (response.status === 401) unauthorizedListener?.();
  if (!response.ok) throw await refusalOf(response);
  return (response.status === 204 ? undefined : await response.json()) as Result;
}
