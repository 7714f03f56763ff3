import { HomeLayout } from '../../model/api/home.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { HomeLayouts } from './layouts.js';

export function homeRoutes({ store }: Site): Route[] {
  const layouts = new HomeLayouts(store.writer);
  const path = '/home/layout';
  return [
    route(
      {
        method: 'get',
        path,
        summary: 'Read your layout of the Home page',
        role: 'viewer',
        reply: HomeLayout,
      },
      ({ user }) => layouts.get(user.username),
    ),
    route(
      {
        method: 'put',
        path,
        summary: 'Replace your layout of the Home page',
        unaudited: true,
        role: 'viewer',
        body: HomeLayout,
      },
      ({ user, body }) => layouts.put(user.username, body),
    ),
  ];
}
