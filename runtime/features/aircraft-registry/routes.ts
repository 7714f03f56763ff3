import { Type } from '@sinclair/typebox';
import { hasRole } from '../../model/api/accounts.js';
import {
  AircraftMatches,
  OnlineAnswer,
  OnlineSettings,
  RegistryStatus,
} from '../../model/api/aircraft-registry.js';
import { Shape } from '../../model/schema.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { LIMITS } from './limits.js';

const ADDRESS_FIELDS = ['street', 'street2', 'zip'] as const;

const Question = Shape({
  id: Type.String({
    minLength: 1,
    maxLength: 200,
    description: 'A serial number, N-number or Mode S code, or a drone’s entity',
  }),
});

export function aircraftRegistryRoutes({ aircraftRegistry: registry, onlineLookUp: online }: Site): Route[] {
  const path = '/aircraft-registry';
  const status = async (): Promise<RegistryStatus> => ({
    ...(await registry.status()),
    online: await online.settings(),
  });
  return [
    route(
      {
        method: 'get',
        path,
        summary: 'Tell what aircraft registry is loaded, and how an import is going',
        role: 'viewer',
        reply: RegistryStatus,
      },
      status,
    ),
    route({ method: 'delete', path, summary: 'Delete the aircraft registry', role: 'admin' }, () =>
      registry.remove(),
    ),
    route(
      {
        method: 'post',
        path: `${path}/import`,
        summary: 'Upload ReleasableAircraft.zip or MASTER.txt, and start to import it',
        role: 'admin',
        upload: LIMITS.bytes,
        streamed: true,
        reply: RegistryStatus,
        status: 201,
      },
      async ({ stream, request }) => {
        await registry.import(stream, Number(request.headers['content-length'] ?? 0));
        return status();
      },
    ),
    route({ method: 'delete', path: `${path}/import`, summary: 'Cancel the import', role: 'admin' }, () =>
      registry.cancel(),
    ),
    route(
      {
        method: 'get',
        path: `${path}/matches`,
        summary: 'Look an aircraft up in the registry',
        role: 'viewer',
        query: Question,
        reply: AircraftMatches,
      },
      async ({ query, user }) => {
        const found = await registry.find(query.id);
        if (!hasRole(user, 'operator'))
          for (const { aircraft } of found.matches)
            for (const field of ADDRESS_FIELDS) delete aircraft[field];
        return found;
      },
    ),
    route(
      {
        method: 'get',
        path: `${path}/declarations`,
        summary: 'Look a Remote ID serial number up online, if that is turned on',
        role: 'viewer',
        query: Question,
        reply: OnlineAnswer,
      },
      ({ query }) => online.ask(query.id),
    ),
    route(
      {
        method: 'put',
        path: `${path}/online`,
        summary: 'Set the online look-up',
        role: 'admin',
        body: OnlineSettings,
      },
      ({ body }) => online.configure(body),
    ),
  ];
}
