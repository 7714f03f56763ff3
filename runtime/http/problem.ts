import { type ServerResponse, STATUS_CODES } from 'node:http';
import { type Static, Type } from '@sinclair/typebox';
import { InputError, messageOf } from '../model/errors.js';
import { Shape } from '../model/schema.js';
import type { Log } from '../support/log.js';

export const Problem = Shape(
  {
    type: Type.String(),
    title: Type.String(),
    status: Type.Integer(),
    detail: Type.String(),
    code: Type.String({ description: 'Names the cause, for programs' }),
  },
  { title: 'Problem', description: 'RFC 9457' },
);
export type Problem = Static<typeof Problem>;

const STATUS_BY_CODE: Record<string, number> = {
  unauthorized: 401,
  code_required: 401,
  notice_required: 403,
  forbidden: 403,
  cross_origin: 403,
  not_found: 404,
  conflict: 409,
  cancelled: 409,
  limit_reached: 409,
  no_link: 409,
  receive_only: 409,
  too_large: 413,
  unsupported_media_type: 415,
  rate_limited: 429,
  queue_full: 429,
  station_error: 502,
  unavailable: 503,
  no_bluetooth: 503,
  disk_full: 507,
};

export function problem(status: number, code: string, detail: string): Problem {
  return { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, detail, code };
}

export function problemOf(error: unknown, log: Log): Problem {
  if (error instanceof InputError)
    return problem(STATUS_BY_CODE[error.code] ?? 400, error.code, error.message);

  // What Express throws.
  const { status = 500 } = Object(error) as { status?: number };
  if (status < 500) return problem(status, 'invalid', messageOf(error));

  log.warn(`A request failed: ${error instanceof Error ? error.stack : String(error)}`);
  return problem(500, 'internal', 'The server could not do that; its log has the cause');
}

export function sendProblem(response: ServerResponse, problem: Problem): void {
  if (response.headersSent) {
    response.destroy();
    return;
  }
  if (problem.status === 401) response.setHeader('WWW-Authenticate', 'Bearer');
  response
    .writeHead(problem.status, { 'Content-Type': 'application/problem+json' })
    .end(JSON.stringify(problem));
}
