import { Optional } from '@sinclair/typebox';
import { ZoneCalibration } from '../../../model/api/presence.js';
import { EntityId } from '../../../model/observation.js';
import { Shape } from '../../../model/schema.js';
import { type Route, route } from '../../route.js';
import type { Site } from '../../site.js';

export function zoneCalibrationRoutes({ presence: { calibrator } }: Site): Route[] {
  const common = { path: '/presence/calibration', role: 'operator', reply: ZoneCalibration } as const;
  return [
    route(
      { ...common, method: 'get', role: 'viewer', summary: "Follow the zones' calibration" },
      () => calibrator.status,
    ),
    route(
      {
        ...common,
        method: 'post',
        summary: "Start calibrating the zones, with a scanner or the gateway's own Bluetooth",
        body: Shape({ scanner: Optional(EntityId) }),
      },
      ({ body }) => calibrator.start(body.scanner),
    ),
    route({ ...common, method: 'delete', summary: "Cancel or forget the zones' calibration" }, () => {
      calibrator.stop();
      return calibrator.status;
    }),
  ];
}
