/** From the devices and one user's layout to the tiles of the page. */
import type { Entity } from '../../../../runtime/model/entity.js';
import { perLocale, splitMetric } from '../../../i18n/index.js';
import { findDevice } from '../../store/devices/selectors.js';
import type { DevicesState } from '../../store/devices/types.js';
import { isShown, keyOf, type Order } from '../../store/home/layout.js';
import type { Layout, TileSetting, TileSize } from '../../store/home/types.js';
import { matchKind, TILE_KINDS } from './registry.js';

export interface Tile extends TileSetting, ReturnType<typeof matchKind> {
  key: string;
  device: Entity;
  size: TileSize;
}

export interface Zone {
  /** Empty for the devices that have none. */
  name: string;
  tiles: Tile[];
}

const collator = perLocale((locale) => new Intl.Collator(locale, { numeric: true }));

/** It tells an extra tile from its device's own. */
export function titleOf({ device, metric }: Tile): string {
  return metric === undefined ? device.name : `${device.name} · ${splitMetric(metric).label}`;
}

function tileOf(device: Entity, setting: TileSetting): Tile {
  const match = matchKind(device, setting.metric);
  const size = match.sizes.find((allowed) => allowed === setting.size) ?? match.sizes[0]!;
  return { ...setting, ...match, key: keyOf(setting), device, size };
}

export function tilesOf(devices: DevicesState, layout: Layout): Tile[] {
  const settings = new Map(
    layout.filter(({ metric }) => metric === undefined).map((one) => [one.deviceId, one]),
  );
  const own = Object.values(devices.byId)
    .filter((device) => isShown(device, settings.get(device.id)))
    .map((device) => tileOf(device, settings.get(device.id) ?? { deviceId: device.id }));
  const pinned = layout.flatMap((setting) => {
    const device = findDevice(devices, setting.deviceId);
    return device && setting.metric !== undefined ? tileOf(device, setting) : [];
  });
  return [...own, ...pinned];
}

/** Those that nobody has placed follow the others: in the registry's order, which puts wide tiles first. */
function inOrder(tiles: Tile[], order: Order): Tile[] {
  const place = (tile: Tile): number => tile[order] ?? Number.MAX_SAFE_INTEGER;
  return tiles.toSorted(
    (a, b) =>
      place(a) - place(b) ||
      TILE_KINDS.indexOf(a.kind) - TILE_KINDS.indexOf(b.kind) ||
      collator().compare(a.device.name + a.key, b.device.name + b.key),
  );
}

export function zonesOf(tiles: Tile[]): Zone[] {
  const zones = new Map<string, Tile[]>(tiles.map(({ device }) => [device.zone ?? '', []]));
  for (const tile of tiles) zones.get(tile.device.zone ?? '')!.push(tile);
  return [...zones]
    .sort(([a], [b]) => Number(!a) - Number(!b) || collator().compare(a, b))
    .map(([name, members]) => ({ name, tiles: inOrder(members, 'position') }));
}

export function favouritesOf(tiles: Tile[]): Tile[] {
  return inOrder(
    tiles.filter(({ isFavorite }) => isFavorite),
    'favoritePosition',
  );
}

export function nextSize({ sizes, size }: Tile): TileSize {
  return sizes[(sizes.indexOf(size) + 1) % sizes.length]!;
}

export function moved<Item>(items: readonly Item[], from: number, to: number): Item[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, items[from]!);
}
