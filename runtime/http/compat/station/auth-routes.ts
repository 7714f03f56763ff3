import { Optional, Type } from '@sinclair/typebox';
import { type Route, route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import { Credentials, Session } from '../../../model/api/accounts.js';
import { InputError } from '../../../model/errors.js';
import { setSessionCookie, tokenOf } from '../../authentication.js';

const { username, password } = Credentials.properties;

export const authRoutes = ({ accounts }: Site): Route[] => [
  route(
    {
      method: 'post',
      path: '/api/auth/login',
      summary: 'Sign in',
      role: 'anyone',
      checksPassword: true,
      body: Type.Object({ email: Optional(username), username: Optional(username), password }),
      reply: Session,
    },
    async ({ body, request, response }) => {
      const name = body.email ?? body.username;
      if (name === undefined) throw new InputError('invalid', 'body must have an email or a username');
      const session = await accounts.signIn({ username: name, password: body.password });
      setSessionCookie(request, response, session.token);
      return session;
    },
  ),
  route(
    {
      method: 'post',
      path: '/api/auth/refresh',
      summary: 'Exchange a session for a new one',
      unaudited: true,
      role: 'viewer',
      reply: Session,
    },
    async ({ request, response }) => {
      const session = await accounts.renew(tokenOf(request)!);
      setSessionCookie(request, response, session.token);
      return session;
    },
  ),
];
