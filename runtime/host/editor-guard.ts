// Node-RED's editor reads bodies and socket messages before it knows who sent them.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { EDITOR_PATH } from '../../settings.js';
import type { Site } from '../features/site.js';
import { refuseUpgrade } from '../http/live-socket.js';
import { checkSocketOrigin } from '../http/origin.js';
import { problemOf, sendProblem } from '../http/problem.js';
import { chargeSignIn } from '../http/rate-limits.js';
import { claimBody, hasBody, readJsonBody, refuseCompressed } from '../http/request-body.js';
import { editorHeaders, type Middleware } from '../http/security-headers.js';

const SIGN_IN_PATH = /\/auth\/token/i;
const BODY_LIMITS = { bytes: 5 * 1024 * 1024, depth: 64 };
/** In its whole life. The editor sends little but subscriptions, and reconnects by itself. */
const MAX_SOCKET_BYTES = 1024 * 1024;

export function editorGuard(site: Site, onlinePalette: boolean): Middleware {
  const setHeaders = editorHeaders(site, onlinePalette);
  const read = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    refuseCompressed(request);
    if (SIGN_IN_PATH.test(request.url ?? '')) await chargeSignIn(site, request, response);
    if (!hasBody(request) || !/^\s*application\/json\b/i.test(request.headers['content-type'] ?? '')) return;
    Object.assign(request, { body: await readJsonBody(BODY_LIMITS, request, response) });
    claimBody(request);
  };
  return (request, response, next) => {
    // Node-RED would redirect to a path from the root, and so out of a proxy's sub-path.
    if ('originalUrl' in request && request.originalUrl === EDITOR_PATH)
      return void response.writeHead(302, { Location: `.${EDITOR_PATH}/` }).end();
    setHeaders(request, response, () => {
      read(request, response).then(next, (error: unknown) =>
        sendProblem(response, problemOf(error, site.options.log)),
      );
    });
  };
}

/** Node-RED also takes a whole address in place of a path. */
export function isEditorSocket({ url = '' }: IncomingMessage): boolean {
  return URL.parse(url, 'http://localhost')?.pathname.endsWith(`${EDITOR_PATH}/comms`) ?? false;
}

/** False if the upgrade was for the editor, and has been refused. */
export function admitEditorSocket(site: Site, request: IncomingMessage, socket: Duplex): boolean {
  if (!isEditorSocket(request)) return true;
  try {
    checkSocketOrigin(site, request);
  } catch (error) {
    refuseUpgrade(socket, problemOf(error, site.options.log));
    return false;
  }
  let bytes = 0;
  socket.on('data', (chunk: Buffer) => (bytes += chunk.length) > MAX_SOCKET_BYTES && socket.destroy());
  return true;
}
