import { TrackingRequest, TrackingRun, TrackingStatus } from '../../model/tracking.js';
import { notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';

export function trackingRoutes({ tracking }: Site): Route[] {
  return [
    route(
      {
        method: 'get',
        path: '/tracking',
        summary: 'Get the tracking runs, the sites and their receivers',
        role: 'viewer',
        reply: TrackingStatus,
      },
      () => tracking.status(),
    ),
    route(
      {
        method: 'post',
        path: '/tracking/runs',
        summary: 'Start locating devices from their signal strength',
        role: 'operator',
        body: TrackingRequest,
        reply: TrackingRun,
        status: 201,
      },
      ({ body, user }) => tracking.runs.start(body, user.username),
    ),
    route(
      { method: 'delete', path: '/tracking/runs/{id}', summary: 'Stop a tracking run', role: 'operator' },
      async ({ params }) => {
        if (!(await tracking.runs.stop(params.id))) notFound(`tracking run ${params.id}`);
      },
    ),
    route(
      {
        method: 'delete',
        path: '/tracking/learnt',
        summary: 'Forget what tracking has learnt about the receivers; a calibration stays',
        role: 'operator',
      },
      () => tracking.forgetLearnt(),
    ),
  ];
}
