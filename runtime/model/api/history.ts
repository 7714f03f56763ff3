import { Optional, type Static, Type } from '@sinclair/typebox';
import { Fix, Reception } from '../entity.js';
import { EntityId, KINDS, Name } from '../observation.js';
import { OneOf, Shape, Time } from '../schema.js';
import { pagingFields } from './page.js';

export const ObservationQuery = Shape({
  entity: Optional(EntityId),
  kind: Optional(OneOf(KINDS)),
  channel: Optional(Name),
  event: Optional(Type.Array(Name, { minItems: 1, maxItems: 16, description: 'Only events of these names' })),
  from: Optional(Time),
  to: Optional(Time),
  order: OneOf(['desc', 'asc'], { default: 'desc', description: 'By time' }),
  ...pagingFields,
});
export type ObservationQuery = Static<typeof ObservationQuery>;

export const Channel = Shape({
  channel: Type.String({ description: 'Empty for messages that name none' }),
  messages: Type.Integer(),
  lastAt: Time,
});
export type Channel = Static<typeof Channel>;

export const MapHistory = Shape({
  positions: Type.Array(Shape({ entity: EntityId, ...Fix.properties }), {
    description: 'The last fix of each entity at `to`, however old',
  }),
  trails: Type.Array(
    Shape({
      entity: EntityId,
      points: Type.Array(Type.Unsafe<[number, number, number]>(Type.Array(Type.Number())), {
        description: '`[time, lat, lon]`, oldest first',
      }),
    }),
    { description: 'Only entities that moved between `from` and `to`' },
  ),
  links: Type.Array(Shape({ entity: EntityId, ...Reception.properties }), {
    description: 'The last reception of each pair between `from` and `to`',
  }),
  truncated: Type.Boolean({ description: 'The range held too much, so trails and links cover only its end' }),
});
export type MapHistory = Static<typeof MapHistory>;
