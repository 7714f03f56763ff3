import { Optional, type Static, Type } from '@sinclair/typebox';
import { EntityId, Name } from '../observation.js';
import { OneOf, Shape } from '../schema.js';

const MAX_TILES = 2000;

const Place = (description: string): ReturnType<typeof Type.Integer> =>
  Type.Integer({ minimum: 0, maximum: 1_000_000, description });

export const TileSetting = Shape({
  deviceId: EntityId,
  metric: Optional({ ...Name, description: "Makes it an extra tile, for one of the device's values" }),
  size: Optional(OneOf(['compact', 'wide', 'large'])),
  position: Optional(Place('Its place in its zone, lowest first')),
  isFavorite: Optional(Type.Boolean()),
  favoritePosition: Optional(Place('Its place among the favourites')),
  shown: Optional(Type.Boolean({ description: 'Adds a device to the page, or takes it off' })),
});
export type TileSetting = Static<typeof TileSetting>;
export type TileSize = NonNullable<TileSetting['size']>;

export const HomeLayout = Shape(
  { tiles: Type.Array(TileSetting, { maxItems: MAX_TILES }) },
  { title: 'HomeLayout', description: 'What one user has changed on the Home page. The rest is by default' },
);
export type HomeLayout = Static<typeof HomeLayout>;
