import { Type } from '@sinclair/typebox';
import { route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import type { Compat } from '../compat.js';
import { commandRoutes } from './command-routes.js';
import { databaseRoutes } from './database-routes.js';
import { EventFeed } from './event-feed.js';
import { nodeRoutes } from './node-routes.js';
import { plotRoutes } from './plot-routes.js';
import { refusalOf } from './refusals.js';
import { telemetryRoute } from './telemetry-route.js';

const EVENTS_KEPT_FOR_A_SLOW_CLIENT = 512;

/** The API of the CBOR sensor network's own server. */
export const sensorNetwork = (site: Site): Compat => ({
  routes: [
    route(
      {
        method: 'get',
        path: '/health',
        summary: 'Say that it runs',
        role: 'anyone',
        reply: Type.Object({ status: Type.String() }),
      },
      () => ({ status: 'ok' }),
    ),
    ...nodeRoutes(site),
    telemetryRoute(site),
    ...plotRoutes(site),
    ...commandRoutes(site),
    ...databaseRoutes(site),
  ],
  sockets: {
    '/ws/live': {
      role: 'viewer',
      feed: (send) => new EventFeed(site, send),
      backlog: EVENTS_KEPT_FOR_A_SLOW_CLIENT,
    },
  },
  refusalOf,
});
