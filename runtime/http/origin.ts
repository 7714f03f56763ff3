// A browser adds our cookie to what a page of another origin sends, such as one on another port of this machine.
import type { IncomingMessage } from 'node:http';
import type { Site } from '../features/site.js';
import { InputError, messageOf } from '../model/errors.js';
import { MINUTE } from '../model/time.js';
import { clientOf } from '../support/client.js';
import { bearerTokenOf } from './authentication.js';

const READING_METHODS = new Set(['GET', 'HEAD', 'OPTIONS']);
const DEFAULT_PORTS = new Set<number | undefined>([80, 443]);
const ADVICE =
  'If a proxy is in between, have it pass on the Host header (nginx: proxy_set_header Host $http_host), or send X-Forwarded-Host and name it in --trust-proxy';
const LOG_EVERY_MS = 10 * MINUTE;

const quietUntil = new WeakMap<Site, number>();

function isOurPage(page: URL, request: IncomingMessage, mayLosePort: boolean): boolean {
  const { host, secure } = clientOf(request);
  if (secure && page.protocol !== 'https:') return false;
  const asked = URL.parse(`${page.protocol}//${host}`);
  if (asked?.hostname !== page.hostname) return false;
  // With nginx's usual `Host $host`, the port that the browser used is lost on the way.
  const portIsLost = mayLosePort && !/:\d+$/.test(host) && !DEFAULT_PORTS.has(request.socket.localPort);
  return portIsLost || asked.port === page.port;
}

/** Refuses what a browser sends for a page that is not ours. Other programs send neither header. */
export function checkOrigin(request: IncomingMessage): void {
  const { origin, 'sec-fetch-site': relation } = request.headers;
  // The browser's own verdict, which it gives only over HTTPS and on localhost.
  if (relation === 'same-origin' || relation === 'none' || (!relation && !origin)) return;
  const page = URL.parse(origin ?? '');
  if (page && isOurPage(page, request, !relation)) return;
  const from = `The page is from ${origin?.slice(0, 200) ?? 'another site'}`;
  if (relation) throw new InputError('cross_origin', `${from}, and so may not use this sign-in`);
  const { host, secure } = clientOf(request);
  const asked = `${secure ? 'https://' : ''}${host.slice(0, 200)}`;
  throw new InputError('cross_origin', `${from}, but the request is for ${asked}. ${ADVICE}`);
}

/** A browser tells its page nothing of why a socket was refused, so the cause goes to the log too. */
export function checkSocketOrigin(site: Site, request: IncomingMessage): void {
  try {
    checkOrigin(request);
  } catch (error) {
    if (performance.now() >= (quietUntil.get(site) ?? 0)) {
      quietUntil.set(site, performance.now() + LOG_EVERY_MS);
      site.options.log.warn(`A socket was refused. ${messageOf(error)}`);
    }
    throw error;
  }
}

/** A bearer token needs no check, since a browser never adds one by itself. */
export function checkCsrf(request: IncomingMessage): void {
  const ridesOnCookie = request.headers.cookie && !bearerTokenOf(request);
  if (ridesOnCookie && !READING_METHODS.has(request.method ?? '')) checkOrigin(request);
}
