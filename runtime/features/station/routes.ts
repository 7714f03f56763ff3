import { Type } from '@sinclair/typebox';
import { onlyPage, Page } from '../../model/api/page.js';
import {
  Device,
  DeviceType,
  ExternalId,
  IssuedToken,
  Placement,
  TokenState,
  WaitingDevice,
} from '../../model/api/station.js';
import { InputError } from '../../model/errors.js';
import { checkDepth } from '../../model/limits.js';
import { Shape } from '../../model/schema.js';
import { BODIES, parseMessage } from '../../protocols/station/parse.js';
import { frameFor, INBOUND } from '../../protocols/station/topic.js';
import { refuseScript } from '../accounts/token-routes.js';
import { notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { handToInbox } from '../sources/http-source.js';

const path = '/station/devices/{id}';

const deviceAt = ({ station }: Site, id: string): Device => station.device(id) ?? notFound(`device ${id}`);

const deviceRoutes = (site: Site, { station } = site): Route[] => [
  route(
    {
      method: 'get',
      path: '/station/types',
      summary: 'List the known types of smart-home device',
      role: 'viewer',
      reply: Page(DeviceType),
    },
    () => onlyPage(station.types),
  ),
  route(
    {
      method: 'get',
      path: '/station/devices',
      summary: "List the station's devices",
      role: 'viewer',
      reply: Page(Device),
    },
    () => onlyPage(station.devices()),
  ),
  route(
    {
      method: 'post',
      path: '/station/devices',
      summary: 'Register a device before it connects',
      role: 'operator',
      body: Shape({ externalId: ExternalId, ...Placement.properties }),
      reply: Device,
      status: 201,
    },
    async ({ body: { externalId, ...placement } }) => {
      await (station.waiting.get(externalId)
        ? station.adopt(externalId, placement)
        : station.register(externalId, placement));
      return deviceAt(site, externalId);
    },
  ),
  route(
    { method: 'delete', path, summary: 'Forget a device, with its token and history', role: 'operator' },
    ({ params }) => station.remove(params.id),
  ),
];

const adoptionRoutes = (site: Site, { station } = site): Route[] => [
  route(
    {
      method: 'get',
      path: '/station/waiting',
      summary: 'List the devices that wait to be adopted',
      role: 'viewer',
      reply: Page(WaitingDevice),
    },
    () => onlyPage(station.waiting.all()),
  ),
  route(
    {
      method: 'post',
      path: '/station/waiting/{id}/adopt',
      summary: 'Adopt a waiting device',
      role: 'operator',
    },
    ({ params: { id } }) => station.adopt(id),
  ),
  route(
    {
      method: 'delete',
      path: '/station/waiting/{id}',
      summary: 'Take a device off the list, until it is heard again',
      role: 'operator',
    },
    ({ params: { id } }) => (station.waiting.remove(id) ? undefined : notFound(`waiting device ${id}`)),
  ),
];

const tokenRoutes = (site: Site, { tokens } = site): Route[] => [
  route(
    {
      method: 'get',
      path: `${path}/token`,
      summary: 'Tell whether a device has a token',
      role: 'operator',
      reply: TokenState,
    },
    ({ params }) => {
      const { id } = deviceAt(site, params.id);
      return { issuedAt: tokens.holders('device').find(({ subject }) => subject === id)?.createdAt ?? null };
    },
  ),
  route(
    {
      method: 'post',
      path: `${path}/token`,
      summary: 'Issue a token to a device, which ends its earlier one',
      role: 'operator',
      reply: IssuedToken,
      status: 201,
    },
    async ({ params, user }) => {
      refuseScript(user);
      return { token: await tokens.issue('device', deviceAt(site, params.id).id) };
    },
  ),
  route(
    { method: 'delete', path: `${path}/token`, summary: "End a device's token", role: 'operator' },
    async ({ params }) => void (await tokens.revoke('device', deviceAt(site, params.id).id)),
  ),
];

/** Each takes what the device would publish over MQTT, and sends it the same way through the flow. */
const reportRoutes = (site: Site, { station, store } = site): Route[] =>
  INBOUND.map((suffix) =>
    route(
      {
        method: 'post',
        path: `${path}/${suffix}`,
        summary: `Report a device's ${suffix}`,
        unaudited: true,
        role: 'operator',
        scope: 'device',
        body: Type.Unsafe<object>(BODIES[suffix]),
      },
      async ({ params, body, subject }) => {
        if (subject !== undefined && subject !== station.device(params.id)?.id)
          throw new InputError('forbidden', 'A device may report only as itself');
        const { id, externalId: deviceId } = deviceAt(site, params.id);
        const used = store.entities.get(id)?.attributes?.stationId;
        checkDepth(body);
        const stationId = typeof used === 'string' ? used : station.stationId;
        const frame = frameFor({ stationId, deviceId }, suffix, body);
        // The sender is told now of what the flow would reject.
        parseMessage(frame);
        await handToInbox(site, 'station', frame);
      },
    ),
  );

export const stationRoutes = (site: Site): Route[] =>
  [deviceRoutes, adoptionRoutes, tokenRoutes, reportRoutes].flatMap((routes) => routes(site));
