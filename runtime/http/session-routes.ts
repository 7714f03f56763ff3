import { MIN_SUBMIT_MS, stampForm } from '../features/accounts/form-proof.js';
import { noticeIn } from '../features/accounts/legal-notice.js';
import { notFound, type Route, route } from '../features/route.js';
import type { Site } from '../features/site.js';
import {
  Credentials,
  LinkPurpose,
  LinkToken,
  LinkUse,
  OpenSession,
  Refresh,
  ResetRequest,
  Session,
  SignInForm,
  User,
} from '../model/api/accounts.js';
import { onlyPage, Page } from '../model/api/page.js';
import { originOf, sessionIdOf } from './authentication.js';
import { ownAccountRoutes } from './own-account-routes.js';
import { clearCookies, cookieOf, handOver } from './session-cookies.js';

const doorRoutes = ({ accounts, vault }: Site): Route[] => [
  route(
    {
      method: 'get',
      path: '/auth/form',
      summary: 'Get what the sign-in form needs',
      role: 'anyone',
      reply: SignInForm,
    },
    () => ({
      form: stampForm(vault),
      waitMs: MIN_SUBMIT_MS,
      notice: noticeIn(accounts.settings.value),
      mailsResets: accounts.links.canMail,
    }),
  ),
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
    async ({ body, request, response }) => handOver(response, await accounts.signIn(body, originOf(request))),
  ),
  route(
    {
      method: 'post',
      path: '/auth/refresh',
      summary: 'Trade a refresh token, from the body or the cookie, for new tokens',
      role: 'anyone',
      body: Refresh,
      reply: Session,
    },
    async ({ body, request, response }) => {
      const token = body.refreshToken ?? cookieOf(request, 'refresh') ?? '';
      return handOver(response, await accounts.sessions.refresh(token, originOf(request)));
    },
  ),
  route(
    {
      method: 'post',
      path: '/auth/reset',
      summary: 'Ask for a reset link by mail; the answer is the same for any name',
      role: 'anyone',
      body: ResetRequest,
    },
    ({ body, request }) => accounts.links.request(body, originOf(request)),
  ),
  route(
    {
      method: 'post',
      path: '/auth/link',
      summary: 'Say whom an invitation or a reset link is for',
      role: 'anyone',
      checksPassword: true,
      body: LinkToken,
      reply: LinkPurpose,
    },
    ({ body, request }) => accounts.links.describe(body.token, originOf(request)),
  ),
  route(
    {
      method: 'post',
      path: '/auth/link/use',
      summary: 'Choose a password with an invitation or a reset link',
      role: 'anyone',
      checksPassword: true,
      body: LinkUse,
    },
    ({ body, request }) => accounts.links.use(body.token, body.password, originOf(request)),
  ),
];

const role = 'viewer';

const ownSessionRoutes = ({ accounts }: Site): Route[] => [
  route(
    { method: 'get', path: '/auth/me', summary: 'Say who is signed in', role, reply: User },
    ({ user }) => user,
  ),
  route(
    { method: 'post', path: '/auth/logout', summary: 'Sign out', role },
    async ({ user, request, response }) => {
      await accounts.sessions.end(user.username, await sessionIdOf(accounts, request));
      clearCookies(response);
    },
  ),
  route(
    { method: 'get', path: '/auth/sessions', summary: 'List your sessions', role, reply: Page(OpenSession) },
    async ({ user, request }) =>
      onlyPage(await accounts.sessions.list(user.username, await sessionIdOf(accounts, request))),
  ),
  route(
    { method: 'delete', path: '/auth/sessions', summary: 'End your other sessions', role },
    async ({ user, request }) =>
      accounts.sessions.endAll(user.username, await sessionIdOf(accounts, request)),
  ),
  route(
    { method: 'delete', path: '/auth/sessions/{id}', summary: 'End one of your sessions', role },
    async ({ user, params }) => {
      if (!(await accounts.sessions.end(user.username, params.id))) notFound('such session of yours');
    },
  ),
];

export const sessionRoutes = (site: Site): Route[] => [
  ...doorRoutes(site),
  ...ownSessionRoutes(site),
  ...ownAccountRoutes(site),
];
