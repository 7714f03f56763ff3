/** Reading and changing a layout. It holds only what a user has changed, so most tiles have no entry. */
import type { Entity } from '../../../../runtime/model/entity.js';
import type { Layout, LayoutChange, TileId, TileSetting } from './types.js';

/** The zones and the favourites each have an order of their own. */
export type Order = 'position' | 'favoritePosition';

export const keyOf = ({ deviceId, metric }: TileId): string => JSON.stringify([deviceId, metric]);

export function settingOf(layout: Layout, id: TileId): TileSetting | undefined {
  return layout.find(({ deviceId, metric }) => deviceId === id.deviceId && metric === id.metric);
}

/** A public mesh has thousands of nodes, so a device is on the page only if someone has shown interest in it. */
export function isShown({ namespace, zone, hidden }: Entity, setting?: TileSetting): boolean {
  if (setting?.isFavorite) return true;
  return setting?.shown ?? (!hidden && (namespace === 'station' || Boolean(zone)));
}

function merge(settings: TileSetting[]): LayoutChange {
  return (layout) => {
    const byKey = new Map(layout.map((setting) => [keyOf(setting), setting]));
    for (const setting of settings) byKey.set(keyOf(setting), { ...byKey.get(keyOf(setting)), ...setting });
    return [...byKey.values()];
  };
}

export function setTile({ deviceId, metric }: TileId, change: Partial<TileSetting>): LayoutChange {
  return merge([{ deviceId, metric, ...change }]);
}

export const addTile = (id: TileId): LayoutChange => setTile(id, { shown: true });

/** A device's own tile keeps its entry, or it would come back by default. */
export function removeTile(id: TileId): LayoutChange {
  if (id.metric === undefined) return setTile(id, { shown: false, isFavorite: false });
  return (layout) => layout.filter((setting) => keyOf(setting) !== keyOf(id));
}

export function arrange(ids: readonly TileId[], order: Order): LayoutChange {
  return merge(ids.map(({ deviceId, metric }, place) => ({ deviceId, metric, [order]: place })));
}
