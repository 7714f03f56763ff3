import type { IncomingMessage } from 'node:http';
import { Type } from '@sinclair/typebox';
import { type NextFunction, type Request, type RequestHandler, type Response, Router } from 'express';
import type { Route } from '../../features/route.js';
import type { Site } from '../../features/site.js';
import { DAY, SECOND } from '../../model/time.js';
import { routerOf } from '../api-router.js';
import { LiveSocket, type SocketDeclaration } from '../live-socket.js';
import { type Problem, problemOf } from '../problem.js';

/** A reply whose shape is that server's to define. */
export const Reply = Type.Unknown();

export interface Refusal {
  status: number;
  body: object;
}

/** Another system's API, as an adapter over a site. */
export interface Compat {
  routes: Route[];
  /** By path. */
  sockets?: Record<string, SocketDeclaration>;
  /** Finds a token in the further places where that system's clients put one. */
  tokenIn?(request: IncomingMessage): string | undefined;
  /** Puts a failure in that system's form. `problem` is what our own API would make of `error`. */
  refusalOf(problem: Problem, error: unknown): Refusal;
}

export interface ServedCompat {
  routes: Route[];
  router: Router;
  sockets: Map<string, LiveSocket>;
  /** Makes a token in that system's form a bearer token. The router does this by itself. */
  adoptToken(request: IncomingMessage): void;
}

/** A browser refuses `*` for a request with cookies, so a page elsewhere can use only a bearer token. */
const allowAnyOrigin: RequestHandler = (request, response, next) => {
  response.set({
    'Access-Control-Allow-Origin': '*',
    'Access-Control-Expose-Headers': 'Content-Disposition',
  });
  if (request.method !== 'OPTIONS') return next();
  response.set({
    'Access-Control-Allow-Methods': 'GET, POST, PUT, PATCH, DELETE',
    'Access-Control-Allow-Headers': 'Authorization, Content-Type, X-API-Key, X-Access-Token, X-Token',
    'Access-Control-Max-Age': String(DAY / SECOND),
  });
  response.status(204).end();
};

export function serveCompat(site: Site, compat: Compat): ServedCompat {
  const refuse = (error: unknown, _request: Request, response: Response, next: NextFunction): void => {
    if (response.headersSent) return next(error);
    const { status, body } = compat.refusalOf(problemOf(error, site.options.log), error);
    if (status === 401) response.set('WWW-Authenticate', 'Bearer');
    response.status(status).set('Cache-Control', 'no-store').json(body);
  };
  const adoptToken = (request: IncomingMessage): void => {
    const token = compat.tokenIn?.(request);
    if (token) request.headers.authorization = `Bearer ${token}`;
  };
  const withToken: RequestHandler = (request, _response, next) => {
    adoptToken(request);
    next();
  };
  const sockets = Object.entries(compat.sockets ?? {});
  return {
    routes: compat.routes,
    router: Router().use(allowAnyOrigin, withToken, routerOf(site, compat.routes)).use(refuse),
    sockets: new Map(sockets.map(([path, declaration]) => [path, new LiveSocket(site, declaration)])),
    adoptToken,
  };
}
