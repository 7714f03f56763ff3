import type { IncomingMessage } from 'node:http';
import type { Accounts } from '../features/accounts/accounts.js';
import type { Origin } from '../features/accounts/sessions.js';
import type { Call, Route } from '../features/route.js';
import type { Site } from '../features/site.js';
import { hasRole, type Role, type User } from '../model/api/accounts.js';
import { InputError } from '../model/errors.js';
import { clientOf } from '../support/client.js';
import { cookieOf } from './session-cookies.js';

/** Where scanners and station devices put their tokens. */
const MACHINE_HEADERS = ['x-api-key', 'x-device-token', 'device-token'];

export function bearerTokenOf(request: IncomingMessage): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
}

export function tokenOf(request: IncomingMessage): string | undefined {
  return bearerTokenOf(request) ?? cookieOf(request, 'access');
}

/** From any place but a cookie where some client of a socket or a compatible API puts one. */
export function explicitTokenOf(request: IncomingMessage): string | undefined {
  const query = new URLSearchParams(request.url?.split('?')[1]);
  const { 'x-access-token': accessToken, 'x-token': token } = request.headers;
  const places = [query.get('token'), query.get('access_token'), bearerTokenOf(request), accessToken, token];
  return places.find(Boolean)?.toString();
}

export function sessionIdOf(accounts: Accounts, request: IncomingMessage): Promise<string | undefined> {
  return accounts.sessions.idOf(tokenOf(request));
}

export function originOf(request: IncomingMessage): Origin {
  return { address: clientOf(request).address, agent: request.headers['user-agent'] };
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
  return (await accounts.presentHolderOf(token))?.role === user.role;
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
