import { Type } from '@sinclair/typebox';
import { type Route, route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import { NewDevice } from '../../../model/api/provisioning.js';
import { Device } from '../../../model/api/station.js';
import { InputError } from '../../../model/errors.js';
import { Nullable } from '../../../model/schema.js';

/** These clients follow no attempt, so the reply waits for its end. */
export const provisioningRoutes = ({ provisioning, station }: Site): Route[] =>
  ['/provisioning/add', '/api/provisioning/add'].map((path) =>
    route(
      {
        method: 'post',
        path,
        summary: 'Give a nearby device its network',
        role: 'operator',
        body: NewDevice,
        reply: Type.Object({ status: Type.Literal('ok'), device: Nullable(Device) }),
      },
      async ({ body }) => {
        const { failure, externalId } = await provisioning.attempts.ended(provisioning.add(body).id);
        if (failure) throw new InputError(failure.code, failure.message);
        return { status: 'ok' as const, device: station.device(externalId) ?? null };
      },
    ),
  );
