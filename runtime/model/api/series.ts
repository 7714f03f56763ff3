import { Optional, type Static, Type } from '@sinclair/typebox';
import { EntityId, Name } from '../observation.js';
import { OneOf, Shape, Time } from '../schema.js';

export const SeriesQuery = Shape({
  entity: EntityId,
  metric: Name,
  from: Optional(Type.Integer({ ...Time, description: 'Default: the first sample' })),
  to: Optional(Type.Integer({ ...Time, description: 'Default: the last sample' })),
  points: Type.Integer({
    minimum: 4,
    maximum: 20_000,
    default: 1000,
    description: 'The most points to return',
  }),
});
export type SeriesQuery = Static<typeof SeriesQuery>;

export const Series = Shape({
  entity: EntityId,
  metric: Name,
  unit: Type.String(),
  downsampled: Type.Boolean({
    description: 'The points are the lowest and highest sample of equal time slices',
  }),
  points: Type.Array(Type.Unsafe<[number, number]>(Type.Array(Type.Number())), {
    description: '`[time, value]`, oldest first. True and false are 1 and 0',
  }),
});
export type Series = Static<typeof Series>;

export const SeriesExportQuery = Shape({
  entity: Type.Array(EntityId, { minItems: 1, maxItems: 12, description: 'One per trace' }),
  metric: Type.Array(Name, { minItems: 1, maxItems: 12, description: 'One per trace, in the same order' }),
  from: Optional(Time),
  to: Optional(Time),
  step: OneOf(['raw', 'hour', 'day'], { default: 'raw', description: 'Every sample, or summaries' }),
  timeZone: Type.String({
    maxLength: 64,
    default: 'UTC',
    description: 'Labels the rows and bounds the days',
  }),
});
export type SeriesExportQuery = Static<typeof SeriesExportQuery>;

export const PlotSettings = Shape({
  title: Type.String({ minLength: 1, maxLength: 80 }),
  traces: Type.Array(
    Shape({ entity: EntityId, metric: Name, label: Optional(Type.String({ maxLength: 80 })) }),
    {
      minItems: 1,
      maxItems: 12,
    },
  ),
  range: Type.Union([Shape({ lastMs: Type.Integer({ minimum: 1000 }) }), Shape({ from: Time, to: Time })], {
    description: 'Live, or fixed',
  }),
});
export type PlotSettings = Static<typeof PlotSettings>;

export const Plot = Shape({ id: Type.String(), ...PlotSettings.properties }, { title: 'Plot' });
export type Plot = Static<typeof Plot>;
