import { Page } from '../../model/api/page.js';
import { Entity, ProfileChange } from '../../model/entity.js';
import { notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { EntityQuery, searchEntities } from './search.js';

const path = '/entities/{id}';

export const entityRoutes = ({ store }: Site): Route[] => [
  route(
    {
      method: 'get',
      path: '/entities',
      summary: 'List entities',
      role: 'viewer',
      query: EntityQuery,
      reply: Page(Entity),
    },
    ({ query }) => searchEntities(store.entities, query),
  ),
  route(
    { method: 'get', path, summary: 'Get an entity', role: 'viewer', reply: Entity },
    ({ params: { id } }) => store.entities.get(id) ?? notFound(`entity ${id}`),
  ),
  route(
    {
      method: 'patch',
      path,
      summary: 'Name, tag, place or hide an entity',
      role: 'operator',
      body: ProfileChange,
      reply: Entity,
    },
    async ({ params: { id }, body }) =>
      (await store.entities.changeProfile(id, body)) ?? notFound(`entity ${id}`),
  ),
  route(
    { method: 'delete', path, summary: 'Delete an entity and its history', role: 'operator' },
    ({ params: { id } }) => (store.entities.get(id) ? store.deleteEntity(id) : notFound(`entity ${id}`)),
  ),
];
