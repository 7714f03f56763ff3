import { type Route, route } from '../features/route.js';
import type { Site } from '../features/site.js';
import { Credentials, PasswordChange, Session, User } from '../model/api/accounts.js';
import { InputError } from '../model/errors.js';
import { setSessionCookie, tokenOf } from './authentication.js';

export const sessionRoutes = ({ accounts }: Site): Route[] => [
  route(
    {
      method: 'post',
      path: '/auth/login',
      summary: 'Sign in',
      role: 'anyone',
      checksPassword: true,
      body: Credentials,
      reply: Session,
    },
    async ({ body, request, response }) => {
      const session = await accounts.signIn(body);
      setSessionCookie(request, response, session.token);
      return session;
    },
  ),
  route(
    { method: 'post', path: '/auth/logout', summary: 'Sign out', role: 'viewer' },
    async ({ request, response }) => {
      await accounts.signOut(tokenOf(request)!);
      setSessionCookie(request, response);
    },
  ),
  route(
    { method: 'get', path: '/auth/me', summary: 'Say who is signed in', role: 'viewer', reply: User },
    ({ user }) => user,
  ),
  route(
    {
      method: 'post',
      path: '/auth/password',
      summary: 'Change your password and end your other sessions',
      role: 'viewer',
      checksPassword: true,
      body: PasswordChange,
    },
    async ({ user: { username }, body, request }) => {
      if (!(await accounts.verify({ username, password: body.currentPassword }))) {
        throw new InputError('wrong_password', 'The current password is wrong');
      }
      await accounts.setPassword(username, body.newPassword, tokenOf(request));
    },
  ),
];
