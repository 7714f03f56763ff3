import { NewUser, User } from '../../model/api/accounts.js';
import { onlyPage, Page } from '../../model/api/page.js';
import { notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';

export const userRoutes = ({ accounts }: Site): Route[] => [
  route(
    { method: 'get', path: '/users', summary: 'List the users', role: 'admin', reply: Page(User) },
    async () => onlyPage(await accounts.list()),
  ),
  route(
    {
      method: 'post',
      path: '/users',
      summary: 'Add a user',
      role: 'admin',
      body: NewUser,
      reply: User,
      status: 201,
    },
    ({ body }) => accounts.create(body),
  ),
  route(
    { method: 'delete', path: '/users/{username}', summary: 'Remove a user', role: 'admin' },
    async ({ params }) => {
      const user = (await accounts.find(params.username)) ?? notFound(`user ${params.username}`);
      await accounts.remove(user.username);
    },
  ),
];
