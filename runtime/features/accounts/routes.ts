import {
  Account,
  AccountChange,
  Invitation,
  LinkRequest,
  NewUser,
  PasswordLink,
  SignInSettings,
  User,
} from '../../model/api/accounts.js';
import { onlyPage, Page } from '../../model/api/page.js';
import { type Route, route } from '../route.js';
import { settingRoutes } from '../setting-routes.js';
import type { Site } from '../site.js';

const role = 'admin';

export const userRoutes = ({ accounts }: Site): Route[] => [
  route({ method: 'get', path: '/users', summary: 'List the users', role, reply: Page(Account) }, async () =>
    onlyPage(await accounts.list()),
  ),
  route(
    { method: 'post', path: '/users', summary: 'Add a user', role, body: NewUser, reply: User, status: 201 },
    ({ body }) => accounts.create(body),
  ),
  route(
    {
      method: 'patch',
      path: '/users/{username}',
      summary: "Change a user's role or e-mail address, or disable them",
      role,
      body: AccountChange,
      reply: Account,
    },
    ({ params, body }) => accounts.change(params.username, body),
  ),
  route({ method: 'delete', path: '/users/{username}', summary: 'Remove a user', role }, ({ params }) =>
    accounts.remove(params.username),
  ),
  route(
    { method: 'post', path: '/users/{username}/unlock', summary: "End a user's lockout", role },
    ({ params }) => accounts.unlock(params.username),
  ),
  route(
    { method: 'delete', path: '/users/{username}/totp', summary: "Remove a user's authenticator", role },
    ({ params }) => accounts.secondFactor.clear(params.username),
  ),
  route(
    { method: 'delete', path: '/users/{username}/sessions', summary: 'Sign a user out everywhere', role },
    async ({ params }) => accounts.sessions.endAll((await accounts.get(params.username)).username),
  ),
  route(
    {
      method: 'post',
      path: '/users/{username}/link',
      summary: 'Make a link with which a user chooses their password',
      role,
      body: LinkRequest,
      reply: PasswordLink,
    },
    ({ params, body }) => accounts.links.issue(params.username, body.mail),
  ),
  route(
    {
      method: 'post',
      path: '/invitations',
      summary: 'Add a user who chooses their password by link',
      role,
      body: Invitation,
      reply: PasswordLink,
      status: 201,
    },
    async ({ body }) => accounts.links.issue((await accounts.create(body)).username, body.mail),
  ),
  ...settingRoutes({
    path: '/settings/sign-in',
    noun: 'sign-in settings',
    schema: SignInSettings,
    setting: accounts.settings,
  }),
];
