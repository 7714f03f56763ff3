import { Optional, Type } from '@sinclair/typebox';
import { type Route, route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import { Credentials, Refresh, Session } from '../../../model/api/accounts.js';
import { InputError } from '../../../model/errors.js';
import { bearerTokenOf, originOf } from '../../authentication.js';
import { cookieOf, handOver } from '../../session-cookies.js';

const { username, password, code, acceptNotice } = Credentials.properties;

export const authRoutes = ({ accounts }: Site): Route[] => [
  route(
    {
      method: 'post',
      path: '/api/auth/login',
      summary: 'Sign in',
      role: 'anyone',
      checksPassword: true,
      body: Type.Object({
        email: Optional(username),
        username: Optional(username),
        password,
        code,
        acceptNotice,
      }),
      reply: Session,
    },
    async ({ body, request, response }) => {
      const name = body.email ?? body.username;
      if (name === undefined) throw new InputError('invalid', 'body must have an email or a username');
      const credentials = {
        username: name,
        password: body.password,
        code: body.code,
        acceptNotice: body.acceptNotice,
      };
      return handOver(response, await accounts.signIn(credentials, originOf(request)));
    },
  ),
  route(
    {
      method: 'post',
      path: '/api/auth/refresh',
      summary: 'Trade a refresh token, or a bearer token that is still valid, for a new token',
      // Its client calls it once the token has expired.
      role: 'anyone',
      body: Type.Object(Refresh.properties),
      reply: Session,
    },
    async ({ body, request, response }) => {
      const refreshToken = body.refreshToken ?? cookieOf(request, 'refresh');
      const session = refreshToken
        ? await accounts.sessions.refresh(refreshToken, originOf(request))
        : await accounts.sessions.exchange(bearerTokenOf(request) ?? '');
      return handOver(response, session);
    },
  ),
];
