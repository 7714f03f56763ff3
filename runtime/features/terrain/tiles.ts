// SRTM cuts the world into squares of one degree, each named for its south-west corner.

export interface Tile {
  /** As in `N48E024`. */
  name: string;
  south: number;
  west: number;
}

/** Also within `N48E024.SRTMGL1.hgt.zip`, `NASADEM_HGT_n48e024.zip` and `N48E024 (1).hgt`. */
const TILE_NAME = /(?<![a-z\d])([ns])(\d\d)([ew])(\d{3})(?!\d)/i;

/** One object for each of the world's 64,800 tiles that was asked for, so that they can be keys. */
const known = new Map<number, Tile>();

export function tileAt(lat: number, lon: number): Tile {
  const south = Math.max(-90, Math.min(89, Math.floor(lat)));
  const west = ((Math.floor(lon) + 540) % 360) - 180;
  const key = south * 360 + west;
  if (!known.has(key)) {
    const digits = (degrees: number, count: number): string => String(Math.abs(degrees)).padStart(count, '0');
    const name = `${south < 0 ? 'S' : 'N'}${digits(south, 2)}${west < 0 ? 'W' : 'E'}${digits(west, 3)}`;
    known.set(key, { name, south, west });
  }
  return known.get(key)!;
}

export function tileNamedIn(fileName: string): Tile | undefined {
  const [name, northSouth, lat, eastWest, lon] =
    TILE_NAME.exec(fileName)?.map((part) => part.toUpperCase()) ?? [];
  if (!name) return undefined;
  const tile = tileAt(Number(lat) * (northSouth === 'S' ? -1 : 1), Number(lon) * (eastWest === 'W' ? -1 : 1));
  return tile.name === name ? tile : undefined;
}
