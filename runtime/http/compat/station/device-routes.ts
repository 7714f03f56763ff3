import { Optional, Type } from '@sinclair/typebox';
import { notFound, type Route, route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import { Device, DeviceType } from '../../../model/api/station.js';
import { clientOf } from '../../../support/client.js';

/** The site's own id stands for all its devices; any other, for those that use it in their topics. */
function belongsTo({ station, store }: Site, { id }: Device, stationId?: string): boolean {
  return !stationId || [station.stationId, store.entities.get(id)?.attributes?.stationId].includes(stationId);
}

export const deviceRoutes = (site: Site, { station, commands } = site): Route[] => [
  route(
    {
      method: 'get',
      path: '/api/devices',
      summary: 'List the devices; to a device, only itself',
      role: 'viewer',
      scope: 'device',
      query: Type.Object({ stationId: Optional(Type.String()) }),
      reply: Type.Array(Device),
    },
    ({ query, subject }) =>
      station
        .devices()
        .filter((device) => (!subject || device.id === subject) && belongsTo(site, device, query.stationId)),
  ),
  route(
    {
      method: 'post',
      path: '/api/devices/{id}/command',
      summary: 'Send a command',
      unaudited: true,
      role: 'operator',
      body: Type.Object({}),
      reply: Type.Object({ status: Type.Literal('ok'), commandId: Type.String() }),
    },
    async ({ params, body, user, request }) => {
      const { id } = station.device(params.id) ?? notFound(`device ${params.id}`);
      const issuer = { via: 'api', user: user.username, from: clientOf(request).address } as const;
      const command = await commands.issue(station.commandRequest(id, body), issuer, user);
      return { status: 'ok' as const, commandId: command.id };
    },
  ),
  route(
    { method: 'delete', path: '/api/devices/{id}', summary: 'Delete a device', role: 'operator' },
    ({ params }) => station.remove(params.id),
  ),
  route(
    {
      method: 'get',
      path: '/api/device-types',
      summary: 'List the known types',
      role: 'viewer',
      scope: 'device',
      reply: Type.Array(DeviceType),
    },
    () => station.types,
  ),
];
