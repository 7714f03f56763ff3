import type { IncomingMessage, ServerResponse } from 'node:http';
import { parse, serialize } from 'cookie';
import type { TokenKind } from '../features/accounts/jwt.js';
import type { Session } from '../model/api/accounts.js';
import { DAY, SECOND } from '../model/time.js';
import { clientOf } from '../support/client.js';

/** The longest that a session can lie unused. It is the session that ends, whatever the cookie says. */
const MAX_AGE_S = (365 * DAY) / SECOND;

/**
 * Browsers share cookies between the ports of a host, so the name holds the port that the request came to. A secure
 * cookie has a name of its own, since it would otherwise block a later sign-in over plain HTTP.
 */
function nameOf(request: IncomingMessage, kind: TokenKind, secure: boolean): string {
  const name = `fieldstation-${request.socket.localPort}${kind === 'refresh' ? '-refresh' : ''}`;
  return secure ? `__Host-${name}` : name;
}

export function cookieOf(request: IncomingMessage, kind: TokenKind): string | undefined {
  const cookies = parse(request.headers.cookie ?? '');
  return cookies[nameOf(request, kind, true)] ?? cookies[nameOf(request, kind, false)];
}

/** An empty token clears its cookie. */
function setCookie(response: ServerResponse, kind: TokenKind, token: string): void {
  const { secure } = clientOf(response.req);
  const options = {
    httpOnly: true,
    secure,
    sameSite: 'strict',
    path: '/',
    maxAge: token ? MAX_AGE_S : 0,
  } as const;
  response.appendHeader('Set-Cookie', serialize(nameOf(response.req, kind, secure), token, options));
}

/** Sets the cookies, and returns the reply. A page, known by its Origin header, never gets to read a refresh token. */
export function handOver(response: ServerResponse, { refreshToken, ...session }: Session): Session {
  setCookie(response, 'access', session.token);
  if (refreshToken) setCookie(response, 'refresh', refreshToken);
  return response.req.headers.origin ? session : { ...session, refreshToken };
}

export function clearCookies(response: ServerResponse): void {
  setCookie(response, 'access', '');
  setCookie(response, 'refresh', '');
}
