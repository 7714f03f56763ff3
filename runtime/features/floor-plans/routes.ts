import { join } from 'node:path';
import { onlyPage, Page } from '../../model/api/page.js';
import {
  ChangedFloorPlan,
  FloorPlan,
  FloorPlanChange,
  IMAGE_FORMATS,
  NewFloorPlan,
} from '../../model/floor-plan.js';
import { LocalFile, notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { FloorPlans } from './floor-plans.js';

const MAX_IMAGE_BYTES = 10 * 1024 * 1024;

export function floorPlanRoutes({ store, options }: Site): Route[] {
  const plans = new FloorPlans(store, join(options.folder, 'floor-plans'));
  const all = '/floor-plans';
  const path = '/floor-plans/{id}';
  return [
    route(
      { method: 'get', path: all, summary: 'List the floor plans', role: 'viewer', reply: Page(FloorPlan) },
      async () => onlyPage(await plans.all()),
    ),
    route(
      {
        method: 'post',
        path: all,
        summary: 'Upload a PNG, JPEG or WebP image as a floor plan',
        role: 'operator',
        query: NewFloorPlan,
        upload: MAX_IMAGE_BYTES,
        reply: FloorPlan,
        status: 201,
      },
      ({ file, query }) => plans.add(file, query),
    ),
    route(
      { method: 'get', path, summary: 'Get a floor plan', role: 'viewer', reply: FloorPlan },
      ({ params }) => plans.find(params.id),
    ),
    route(
      {
        method: 'patch',
        path,
        summary: 'Adjust a floor plan, or place receivers on it',
        role: 'operator',
        body: FloorPlanChange,
        reply: ChangedFloorPlan,
      },
      ({ params, body }) => plans.change(params.id, body),
    ),
    route({ method: 'delete', path, summary: 'Delete a floor plan', role: 'operator' }, ({ params }) =>
      plans.remove(params.id),
    ),
    ...IMAGE_FORMATS.map((format) =>
      route(
        {
          method: 'get',
          path: `${path}/image.${format}`,
          summary: `Get the image of a floor plan whose format is ${format}`,
          role: 'viewer',
          reply: `image/${format}`,
        },
        async ({ params }) => {
          const plan = await plans.find(params.id);
          return plan.image.format === format
            ? new LocalFile(plans.fileOf(plan))
            : notFound(`${format} image of this floor plan`);
        },
      ),
    ),
  ];
}
