import { lonNear, METRES_PER_DEGREE, type Place, RADIANS } from '../../../model/geo.js';

export type Box = [west: number, south: number, east: number, north: number];
export type Edge = [from: Place, to: Place];

export function boxOf(places: Place[]): Box {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { lat, lon } of places) {
    west = Math.min(west, lon);
    south = Math.min(south, lat);
    east = Math.max(east, lon);
    north = Math.max(north, lat);
  }
  return [west, south, east, north];
}

/** A box that holds everything within `metres` of this one. */
export function widen([west, south, east, north]: Box, metres: number): Box {
  const lat = metres / METRES_PER_DEGREE;
  const poleward = Math.max(-south, north) + lat;
  const lon = poleward < 90 ? Math.min(360, lat / Math.cos(poleward * RADIANS)) : 360;
  return [west - lon, south - lat, east + lon, north + lat];
}

/** GeoJSON positions without repeats, each step taken the short way round: 170, -170 becomes 170, 190. */
export function pathOf(positions: number[][]): Place[] {
  const path: Place[] = [];
  for (const [written = NaN, lat = NaN] of positions) {
    const before = path.at(-1);
    const lon = lonNear(written, before?.lon ?? written);
    if (lon !== before?.lon || lat !== before.lat) path.push({ lat, lon });
  }
  return path;
}

/** As `pathOf`, and closed. */
function ringOf(positions: number[][]): Place[] {
  const closed = [...positions, ...positions.slice(0, 1)];
  const ring = pathOf(closed);
  const [west, , east] = boxOf(ring);
  if (ring[0]?.lon === ring.at(-1)?.lon && west < east) return ring;
  // The short way leads round the globe or nowhere, so the long edges are meant, as in a band from -180 to 180.
  return closed.map(([lon = NaN, lat = NaN]) => ({ lat, lon }));
}

/** A polygon's outline and then its holes, all on the same side of the date line. */
export function ringsOf(polygon: number[][][]): Place[][] {
  const rings = polygon.map(ringOf);
  const [west, , east] = boxOf(rings[0] ?? []);
  return rings.map((ring) => {
    const start = ring[0]?.lon ?? 0;
    const shift = 360 * Math.round((lonNear(start, (west + east) / 2) - start) / 360);
    return shift ? ring.map(({ lat, lon }) => ({ lat, lon: lon + shift })) : ring;
  });
}

export function edgesOf(path: Place[]): Edge[] {
  return path.slice(1).map((to, index) => [path[index]!, to]);
}

/** Positive if `place` is to the left of the edge, and 0 if it is in line with it. */
export function sideOf([from, to]: Edge, place: Place): number {
  return (to.lon - from.lon) * (place.lat - from.lat) - (to.lat - from.lat) * (place.lon - from.lon);
}
