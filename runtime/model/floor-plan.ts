import { Optional, type Static, Type } from '@sinclair/typebox';
import { Entity } from './entity.js';
import { EntityId, Name } from './observation.js';
import { Longitude, OneOf, Shape } from './schema.js';
import { Receiver } from './tracking.js';

export const IMAGE_FORMATS = ['png', 'jpeg', 'webp'] as const;
export const MAX_PLAN_RECEIVERS = 256;

const name = Type.String({ minLength: 1, maxLength: 80 });
const lat = Type.Number({ minimum: -85, maximum: 85, description: 'Of the centre of the image' });
const widthM = Type.Number({ minimum: 0.5, maximum: 10_000, description: 'Of the whole image' });

const settings = {
  name,
  lat,
  lon: Longitude,
  widthM,
  rotationDeg: Type.Number({ minimum: -360, maximum: 360, description: 'Clockwise; at 0 the top is north' }),
  opacity: Type.Number({ minimum: 0.1, maximum: 1 }),
};

export const PlanImage = Shape({
  format: OneOf(IMAGE_FORMATS),
  widthPx: Type.Integer(),
  heightPx: Type.Integer(),
});
export type PlanImage = Static<typeof PlanImage>;

export const FloorPlan = Shape(
  {
    id: Name,
    ...settings,
    scaled: Type.Boolean({ description: 'False while the width is only a guess' }),
    image: PlanImage,
    receivers: Type.Array(EntityId, { description: 'The devices that were placed on it' }),
  },
  { title: 'FloorPlan' },
);
export type FloorPlan = Static<typeof FloorPlan>;

export const NewFloorPlan = Shape({ name, lat, lon: Longitude, widthM: Optional(widthM) });
export type NewFloorPlan = Static<typeof NewFloorPlan>;

export const FloorPlanChange = Shape(
  {
    ...Type.Partial(Type.Object(settings)).properties,
    place: Optional(
      Type.Array(Receiver, {
        maxItems: MAX_PLAN_RECEIVERS,
        description: 'Devices to put on the plan. Each gets this fixed position',
      }),
    ),
  },
  { title: 'FloorPlanChange', description: 'An absent property stays as it is' },
);
export type FloorPlanChange = Static<typeof FloorPlanChange>;

export const ChangedFloorPlan = Shape({ plan: FloorPlan, placed: Type.Array(Entity) });
export type ChangedFloorPlan = Static<typeof ChangedFloorPlan>;
