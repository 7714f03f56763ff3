import { randomUUID } from 'node:crypto';
import { Type } from '@sinclair/typebox';
import { onlyPage, Page } from '../../model/api/page.js';
import { Geofence, GeofenceSettings, Occupant } from '../../model/geofence.js';
import { documentRoutes } from '../document-routes.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { MAX_FENCES } from './geofences.js';

export function geofenceRoutes({ geofences }: Site): Route[] {
  return [
    route(
      {
        method: 'get',
        path: '/geofences/occupants',
        summary: 'List who is inside which geofence',
        role: 'viewer',
        reply: Page(Occupant),
      },
      () => onlyPage(geofences.occupants()),
    ),
    route(
      {
        method: 'post',
        path: '/geofences/batch',
        summary: 'Create several geofences: all, or none if one is refused',
        role: 'operator',
        body: Type.Array(GeofenceSettings, { maxItems: MAX_FENCES }),
        reply: Page(Geofence),
        status: 201,
      },
      async ({ body }) => {
        const fences = body.map((settings) => ({ ...settings, id: randomUUID() }));
        await geofences.fences.put(...fences);
        return onlyPage(fences);
      },
    ),
    ...documentRoutes({
      noun: 'geofence',
      documents: geofences.fences,
      settings: GeofenceSettings,
      reply: Geofence,
      editor: 'operator',
    }),
  ];
}
