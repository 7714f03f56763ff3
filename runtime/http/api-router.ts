import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import express, { type Request, type RequestHandler, type Response, Router } from 'express';
import { rateLimit } from 'express-rate-limit';
import { type Call, Download, LocalFile, notFound, type Route } from '../features/route.js';
import type { Site } from '../features/site.js';
import { codeOf, InputError } from '../model/errors.js';
import { checkDepth } from '../model/limits.js';
import { checker } from '../model/schema.js';
import { MINUTE } from '../model/time.js';
import { authorize, tokenOf } from './authentication.js';
import { routesOf } from './routes.js';

const MAX_BODY_DEPTH = 24;
const MAX_FAILED_SIGN_INS_PER_MINUTE = 10;

const parseJson = express.json({ limit: 8 * 1024 * 1024 });
const parseJsonOfStranger = express.json({ limit: 4096 });

async function readBody(route: Route, request: Request, response: Response): Promise<unknown> {
  // A form on another site cannot send this type, which keeps it from riding on the cookie.
  if (!request.is('application/json')) {
    throw new InputError('unsupported_media_type', 'Send a body with Content-Type: application/json');
  }
  const parse = route.role === 'anyone' ? parseJsonOfStranger : parseJson;
  await new Promise<void>((resolve, reject) =>
    parse(request, response, (error?: Error) => (error ? reject(error) : resolve())),
  );
  checkDepth(request.body, MAX_BODY_DEPTH);
  return request.body;
}

async function reply(route: Route, result: unknown, response: Response): Promise<void> {
  if (result instanceof LocalFile) {
    // The default data folder is a hidden one.
    response.type(route.reply as string).sendFile(result.path, { dotfiles: 'allow' });
  } else if (result instanceof Download) {
    await pipeline(Readable.from(result.content), response.attachment(result.fileName)).catch(
      (error: unknown) => {
        if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
      },
    );
  } else if (route.reply) {
    response.status(route.status ?? 200).json(result);
  } else {
    response.status(204).end();
  }
}

function handlerOf(site: Site, route: Route): RequestHandler {
  const checkQuery = route.query && checker(route.query, { coerce: true });
  const checkBody = route.body && checker(route.body);
  return async (request, response) => {
    const user =
      route.role === 'anyone' ? undefined : await authorize(site.accounts, tokenOf(request), route.role);
    const query = checkQuery?.({ ...request.query }, 'query');
    const body = checkBody?.(await readBody(route, request, response), 'body');
    const call = { params: request.params, query, body, user, request, response } as Call;
    await reply(route, await route.handle(call), response.set('Cache-Control', 'no-store'));
  };
}

export function apiRouter(site: Site): Router {
  const router = Router();
  router.post(
    ['/auth/login', '/auth/password'],
    rateLimit({
      windowMs: MINUTE,
      limit: MAX_FAILED_SIGN_INS_PER_MINUTE,
      skipSuccessfulRequests: true,
      validate: false,
      handler: (_request, _response, next) =>
        next(new InputError('rate_limited', 'Too many attempts; wait a minute')),
    }),
  );
  for (const route of routesOf(site)) {
    router[route.method](route.path.replace(/\{(\w+)\}/g, ':$1'), handlerOf(site, route));
  }
  router.use(async (request) => {
    await authorize(site.accounts, tokenOf(request), 'viewer');
    notFound(`route ${request.method} /api/v1${request.path.slice(0, 200)}`);
  });
  return router;
}
