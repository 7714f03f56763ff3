import { Type } from '@sinclair/typebox';
import { route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import { CloudStatus } from '../../../model/api/cloud.js';
import type { Compat } from '../compat.js';
import { authRoutes } from './auth-routes.js';
import { DeviceFeed } from './device-feed.js';
import { deviceRoutes } from './device-routes.js';
import { provisioningRoutes } from './provisioning-routes.js';
import { refusalOf } from './refusals.js';

/** What the smart-home station's vendor has published of its local API. */
export const station = (site: Site): Compat => ({
  routes: [
    route(
      {
        method: 'get',
        path: '/api/health',
        summary: 'Say that it runs',
        role: 'anyone',
        reply: Type.Object({ status: Type.String() }),
      },
      () => ({ status: 'ok' }),
    ),
    route(
      {
        method: 'get',
        path: '/api/cloud/status',
        summary: 'Tell how the link is doing',
        role: 'viewer',
        reply: CloudStatus,
      },
      () => site.cloud.status(),
    ),
    ...authRoutes(site),
    ...deviceRoutes(site),
    ...provisioningRoutes(site),
  ],
  sockets: {
    '/ws': { role: 'viewer', feed: (send) => new DeviceFeed(site, send), refusesByClosing: true },
  },
  refusalOf,
});
