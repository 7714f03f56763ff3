import { Attempt, DeviceDetails, ExternalId, NewDevice } from '../../model/api/provisioning.js';
import { checker } from '../../model/schema.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';

const checkExternalId = checker(ExternalId);

export function provisioningRoutes({ provisioning }: Site): Route[] {
  return [
    route(
      {
        method: 'post',
        path: '/provisioning/add',
        summary: 'Begin to give a nearby device its network',
        role: 'operator',
        body: NewDevice,
        reply: Attempt,
        status: 201,
      },
      ({ body }) => provisioning.add(body),
    ),
    route(
      {
        method: 'get',
        path: '/provisioning/attempts/{id}',
        summary: 'Tell how far a device has come',
        role: 'operator',
        reply: Attempt,
      },
      ({ params }) => provisioning.attempts.get(params.id),
    ),
    route(
      {
        method: 'post',
        path: '/provisioning/attempts/{id}/cancel',
        summary: 'Give up adding a device',
        role: 'operator',
        reply: Attempt,
      },
      ({ params }) => provisioning.attempts.cancel(params.id),
    ),
    route(
      {
        method: 'post',
        path: '/provisioning/candidates/{externalId}/identify',
        summary: 'Make an Improv device blink or beep',
        role: 'operator',
      },
      ({ params }) => provisioning.identify(checkExternalId(params.externalId, 'externalId')),
    ),
    route(
      {
        method: 'post',
        path: '/provisioning/candidates/{externalId}/inspect',
        summary: 'Ask an Improv device what it is, and which networks it hears',
        unaudited: true,
        role: 'operator',
        reply: DeviceDetails,
      },
      ({ params }) => provisioning.inspect(checkExternalId(params.externalId, 'externalId')),
    ),
  ];
}
