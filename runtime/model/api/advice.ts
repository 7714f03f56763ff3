import { type Static, Type } from '@sinclair/typebox';
import { Latitude, Longitude, Shape } from '../schema.js';

export const AdviceQuery = Shape({
  site: Type.String({ maxLength: 256, description: 'The id of a site of `GET /tracking`' }),
});

const ExpectedError = Shape({
  medianM: Type.Number({ description: 'Half of the area does better' }),
  p90M: Type.Number({ description: 'The worst tenth of the area does worse' }),
});
export type ExpectedError = Static<typeof ExpectedError>;

const UnwrappedLongitude = Type.Number({ description: 'Passes ±180 at a site on the date line' });

export const Advice = Shape(
  {
    site: Type.String(),
    outline: Type.Array(Shape({ lat: Latitude, lon: UnwrappedLongitude }), {
      description: 'The area that is judged: the receivers, and half a spacing around them',
    }),
    grid: Shape({
      south: Latitude,
      west: UnwrappedLongitude,
      north: Latitude,
      east: UnwrappedLongitude,
      columns: Type.Integer(),
      errorsM: Type.Array(Type.Number(), {
        description: 'The RMS error that the geometry allows in each cell, row by row from the north-west',
      }),
    }),
    rangeM: Shape({ best: Type.Number(), worst: Type.Number() }, { description: 'Of the cells in the area' }),
    now: ExpectedError,
    suggestions: Type.Array(Shape({ lat: Latitude, lon: Longitude, after: ExpectedError }), {
      description: 'Alternative places for one more receiver, the best first',
    }),
  },
  { title: 'PlacementAdvice' },
);
export type Advice = Static<typeof Advice>;
