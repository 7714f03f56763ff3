import type { Site } from '../../../features/site.js';
import { hasRole } from '../../../model/api/accounts.js';
import { explicitTokenOf } from '../../authentication.js';
import type { Compat } from '../compat.js';
import { countryRoute } from './country-route.js';
import { coverageRoute } from './coverage-route.js';
import { debugRoutes } from './debug-routes.js';
import { MapFeed } from './map-feed.js';
import { nodeRoutes } from './node-routes.js';
import { previewRoute } from './preview/route.js';
import { refusalOf } from './refusals.js';
import { sightRoutes } from './sight-routes.js';
import { snapshotOf } from './snapshot.js';
import { statsRoute } from './stats-route.js';
import { Traffic } from './traffic.js';
import { view } from './values.js';

/** The API of the MeshCore live map, meshcore-mqtt-live-map. */
export function meshmap(site: Site): Compat {
  const traffic = new Traffic(site.store);
  return {
    routes: [
      view({ path: '/snapshot', summary: 'Give the whole map' }, ({ inFull }) =>
        snapshotOf(site, traffic, inFull),
      ),
      statsRoute(site, traffic),
      ...nodeRoutes(site),
      ...sightRoutes(site),
      countryRoute,
      coverageRoute(site),
      previewRoute(site),
      ...debugRoutes(site),
    ],
    sockets: {
      '/ws': {
        role: 'viewer',
        feed: (send) => new MapFeed(site, traffic, send),
        snapshotFor: async (user) => ({
          type: 'snapshot',
          ...(await snapshotOf(site, traffic, hasRole(user, 'admin'))),
        }),
        refusesByClosing: true,
      },
    },
    tokenIn: explicitTokenOf,
    refusalOf,
  };
}
