import type { IncomingMessage, ServerResponse } from 'node:http';
import { parse, serialize } from 'cookie';
import type { Accounts } from '../features/accounts/accounts.js';
import { SESSION_LIFETIME_MS } from '../features/accounts/sessions.js';
import type { Call, Route } from '../features/route.js';
import type { Site } from '../features/site.js';
import { hasRole, type Role, type User } from '../model/api/accounts.js';
import { InputError } from '../model/errors.js';
import { SECOND } from '../model/time.js';

/** Where scanners and station devices put their tokens. */
const MACHINE_HEADERS = ['x-api-key', 'x-device-token', 'device-token'];

/** Browsers share cookies between the ports of a host, so the name holds the port that the request came to. */
function cookieName(request: IncomingMessage): string {
  return `fieldstation-${request.socket.localPort}`;
}

export function bearerTokenOf(request: IncomingMessage): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
}

export function tokenOf(request: IncomingMessage): string | undefined {
  return bearerTokenOf(request) ?? parse(request.headers.cookie ?? '')[cookieName(request)];
}

/** Without a token, it clears the cookie. It is not `Secure`, as a first visit is often by LAN address over HTTP. */
export function setSessionCookie(request: IncomingMessage, response: ServerResponse, token = ''): void {
  const maxAge = token ? SESSION_LIFETIME_MS / SECOND : 0;
  response.setHeader(
    'Set-Cookie',
    serialize(cookieName(request), token, { httpOnly: true, sameSite: 'strict', path: '/', maxAge }),
  );
}

export async function authorize(accounts: Accounts, token: string | undefined, role: Role): Promise<User> {
  if (!token) throw new InputError('unauthorized', 'Sign in, or send a bearer token');
  const user = await accounts.userOfToken(token);
  if (!user) throw new InputError('unauthorized', 'The token is unknown or has expired');
  if (!hasRole(user, role))
    throw new InputError('forbidden', `This needs the role ${role}; yours is ${user.role}`);
  return user;
}

/** For an open socket, which follows its session and outlives the JWT. A changed role ends it too. */
export async function stillValid(accounts: Accounts, token: string, user: User): Promise<boolean> {
  return (await accounts.userOfToken(token))?.role === user.role;
}

export function machineTokenOf({ headers }: IncomingMessage): string | undefined {
  return MACHINE_HEADERS.map((name) => headers[name]).find((value) => typeof value === 'string');
}

export async function callerOf(
  { accounts, tokens }: Site,
  { role, scope }: Route,
  request: IncomingMessage,
): Promise<Partial<Pick<Call, 'user' | 'subject'>>> {
  if (role === 'anyone') return {};
  const token = (scope && machineTokenOf(request)) || tokenOf(request);
  const subject = scope && token && tokens.subjectOf(scope, token);
  return subject ? { subject } : { user: await authorize(accounts, token, role) };
}
