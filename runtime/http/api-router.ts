import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { type Request, type RequestHandler, type Response, Router } from 'express';
import { type Call, Download, LocalFile, notFound, type Route } from '../features/route.js';
import type { Site } from '../features/site.js';
import { codeOf, InputError } from '../model/errors.js';
import { checker } from '../model/schema.js';
import { DAY, SECOND } from '../model/time.js';
import { audited, auditRefusal } from './audited.js';
import { authorize, bearerTokenOf, callerOf, machineTokenOf, tokenOf } from './authentication.js';
import { requireDeclared } from './declared.js';
import { checkCsrf } from './origin.js';
import { signInLimit } from './rate-limits.js';
import { hasBody, readBody, readJsonBody, refuseCompressed } from './request-body.js';
import { streamUpload } from './upload-stream.js';

const BODY_LIMITS = { bytes: 8 * 1024 * 1024, depth: 24 };
const STRANGER_BODY_LIMITS = { ...BODY_LIMITS, bytes: 4096 };
const KEEP_IN_BROWSER = `private, max-age=${(365 * DAY) / SECOND}, immutable`;

/** A form on another site cannot send these types, which keeps it from riding on the cookie. */
function requireType(request: Request, type: string): void {
  if (!request.is(type))
    throw new InputError('unsupported_media_type', `Send a body with Content-Type: ${type}`);
}

async function readJson(route: Route, request: Request, response: Response): Promise<unknown> {
  if (!hasBody(request)) return {};
  requireType(request, 'application/json');
  return readJsonBody(route.role === 'anyone' ? STRANGER_BODY_LIMITS : BODY_LIMITS, request, response);
}

async function readUpload(route: Route, request: Request, response: Response): Promise<Partial<Call>> {
  const limit = route.upload;
  if (!limit) return {};
  if (!bearerTokenOf(request) && !machineTokenOf(request)) requireType(request, 'application/octet-stream');
  if (route.streamed) return { stream: streamUpload(limit, request, response) };
  return { file: await readBody(limit, request, response) };
}

async function reply(route: Route, result: unknown, response: Response): Promise<void> {
  if (result instanceof LocalFile) {
    // The default data folder is a hidden one.
    response.type(route.reply as string).sendFile(result.path, { dotfiles: 'allow' });
  } else if (result instanceof Download) {
    if (!response.hasHeader('Content-Disposition')) response.attachment(result.fileName);
    await pipeline(Readable.from(result.content), response).catch((error: unknown) => {
      if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
    });
  } else if (route.reply) {
    response.status(route.status ?? 200).json(result);
  } else {
    response.status(204).end();
  }
}

function handlerOf(site: Site, routes: Route[], route: Route): RequestHandler {
  const checkQuery = route.query && checker(route.query, { coerce: true });
  const checkBody = route.body && checker(route.body);
  return async (request, response) => {
    requireDeclared(route);
    checkCsrf(request);
    const caller = await callerOf(site, route, request).catch((error: unknown) =>
      auditRefusal(site, routes, route, request, error),
    );
    refuseCompressed(request);
    const query = checkQuery?.({ ...request.query }, 'query');
    const body = checkBody?.(await readJson(route, request, response), 'body');
    const upload = await readUpload(route, request, response);
    const call = { params: request.params, query, body, ...upload, ...caller, request, response } as Call;
    const result = await route.handle(call);
    await reply(route, result, response.set('Cache-Control', route.immutable ? KEEP_IN_BROWSER : 'no-store'));
  };
}

/** Serves `routes`, and refuses any other path below its own. */
export function routerOf(site: Site, routes: Route[]): Router {
  const router = Router();
  for (const route of audited(site, routes)) {
    const guards = route.checksPassword ? [signInLimit(site)] : [];
    router[route.method](route.path.replace(/\{(\w+)\}/g, ':$1'), ...guards, handlerOf(site, routes, route));
  }
  return router.use(async (request) => {
    await authorize(site.accounts, tokenOf(request), 'viewer');
    notFound(`route ${request.method} ${request.baseUrl}${request.path.slice(0, 200)}`);
  });
}
