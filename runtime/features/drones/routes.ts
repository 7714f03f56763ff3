import { Drone, DroneChange, DroneQuery } from '../../model/api/drones.js';
import { onlyPage, Page } from '../../model/api/page.js';
import { notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';

const path = '/drones/{id}';

export const droneRoutes = ({ drones }: Site): Route[] => [
  route(
    {
      method: 'get',
      path: '/drones',
      summary: 'List drones, the last heard first',
      role: 'viewer',
      query: DroneQuery,
      reply: Page(Drone),
    },
    ({ query }) =>
      onlyPage(
        drones
          .all()
          .filter(({ status, lost }) => status === (query.status ?? status) && lost === (query.lost ?? lost)),
      ),
  ),
  route(
    { method: 'get', path, summary: 'Get a drone', role: 'viewer', reply: Drone },
    ({ params: { id } }) => drones.get(id) ?? notFound(`drone ${id}`),
  ),
  route(
    {
      method: 'patch',
      path,
      summary: "Set a drone's status",
      role: 'operator',
      body: DroneChange,
      reply: Drone,
    },
    async ({ params: { id }, body }) => (await drones.setStatus(id, body.status)) ?? notFound(`drone ${id}`),
  ),
];
