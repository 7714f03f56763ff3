import type { TileSetting, TileSize } from '../../../../runtime/model/api/home.js';
import type { Loading } from '../loading.js';

export type { TileSetting, TileSize };

export type Layout = TileSetting[];
export type LayoutChange = (layout: Layout) => Layout;
export type TileId = Pick<TileSetting, 'deviceId' | 'metric'>;

export interface HomeState extends Loading {
  /** Null until it has come. */
  saved: Layout | null;
  /** The layout with its unsaved changes. Null outside edit mode. */
  draft: Layout | null;
}
