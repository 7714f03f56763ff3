import type { Static, TSchema } from '@sinclair/typebox';
import { NeighbourPair, NeighbourQuery, OverrideReport } from '../../model/api/mesh.js';
import { onlyPage, Page } from '../../model/api/page.js';
import {
  CriticalRelay,
  MeshHeat,
  MeshLink,
  MeshNeighbours,
  MeshObserver,
  MeshPeers,
  MeshRoute,
  MeshStats,
} from '../../model/mesh.js';
import { notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { importOverrides } from './import-overrides.js';
import { MAX_OVERRIDE_BYTES } from './override-file.js';

function list<Item extends TSchema>(
  name: string,
  summary: string,
  item: Item,
  items: () => Static<Item>[],
): Route {
  const path = `/mesh/${name}`;
  return { method: 'get', path, summary, role: 'viewer', reply: Page(item), handle: () => onlyPage(items()) };
}

function neighbourRoutes({ mesh }: Site): Route[] {
  const path = '/mesh/neighbours';
  return [
    route(
      {
        method: 'get',
        path,
        summary: 'List the neighbours that help to resolve MeshCore paths, the manual ones first',
        role: 'viewer',
        query: NeighbourQuery,
        reply: Page(MeshNeighbours),
      },
      ({ query: { kind, entity } }) =>
        onlyPage(
          mesh
            .neighbours()
            .filter(
              (pair) => pair.kind === (kind ?? pair.kind) && [pair.a, pair.b].includes(entity ?? pair.a),
            ),
        ),
    ),
    route(
      {
        method: 'post',
        path,
        summary: 'Say that two MeshCore nodes hear each other',
        role: 'operator',
        body: NeighbourPair,
        reply: MeshNeighbours,
        status: 201,
      },
      async ({ body }) => {
        await mesh.manualNeighbours.add([body]);
        return mesh.neighbours().find(({ a, b }) => [a, b].every((end) => end === body.a || end === body.b))!;
      },
    ),
    route(
      {
        method: 'delete',
        path: `${path}/{a}/{b}`,
        summary: 'Remove a manual pair of neighbours',
        role: 'operator',
      },
      async ({ params: { a, b } }) => {
        if (!(await mesh.manualNeighbours.remove(a, b))) notFound(`manual pair of ${a} and ${b}`);
      },
    ),
  ];
}

export function meshRoutes(site: Site): Route[] {
  const { mesh, store } = site;
  return [
    list('routes', 'List the routes of the last two minutes', MeshRoute, () => mesh.routes()),
    list('links', 'List the links of the last 24 hours', MeshLink, () => mesh.links()),
    list('heat', 'Count the routes through each node in the last 10 minutes', MeshHeat, () => mesh.heat()),
    list('observers', 'List the observers of the last 24 hours', MeshObserver, () => mesh.observers()),
    list('critical', 'List the relays whose loss would split a mesh', CriticalRelay, () => mesh.critical()),
    route(
      {
        method: 'get',
        path: '/mesh/peers/{id}',
        summary: 'List whom a node heard in the last 24 hours, and who heard it',
        role: 'viewer',
        reply: MeshPeers,
      },
      ({ params: { id } }) => (store.entities.has(id) ? mesh.peers(id) : notFound(`entity ${id}`)),
    ),
    route(
      {
        method: 'get',
        path: '/mesh/stats',
        summary: 'Count routes, hops and links',
        role: 'viewer',
        reply: MeshStats,
      },
      () => mesh.stats(),
    ),
    ...neighbourRoutes(site),
    route(
      {
        method: 'post',
        path: '/mesh/overrides',
        summary: 'Import a role, coordinate or neighbour override file of meshcore-mqtt-live-map',
        role: 'operator',
        upload: MAX_OVERRIDE_BYTES,
        reply: OverrideReport,
      },
      ({ file }) => importOverrides(site, file),
    ),
  ];
}
