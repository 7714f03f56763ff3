import { distanceM, lonNear, type Place, RADIANS } from '../../../model/geo.js';
import type { GeofenceSettings } from '../../../model/geofence.js';
import { BoxIndex } from './box-index.js';
import { type Box, boxOf, type Edge, edgesOf, pathOf, ringsOf, widen } from './coordinates.js';

/** A part of the ground. Its edges are straight in longitude and latitude, as GeoJSON has them. */
export interface Area {
  readonly box: Box;
  /** Metres to the edge: positive inside, negative outside. Exact up to `reachM`, and cut off there. */
  depthM(place: Place, reachM: number): number;
}

/** With fewer edges, trying them all is faster than an index. */
const INDEX_FROM_EDGES = 32;

/** Works on a flat map drawn around `place`, which spares each edge the trigonometry. */
function nearestOn(edges: Edge[], place: Place): Place | undefined {
  const squeeze = Math.cos(place.lat * RADIANS) ** 2;
  let nearest: Place | undefined;
  let least = Infinity;
  for (const [from, to] of edges) {
    const east = to.lon - from.lon;
    const north = to.lat - from.lat;
    const x = lonNear(place.lon, from.lon + east / 2) - from.lon;
    const y = place.lat - from.lat;
    const along = (x * east * squeeze + y * north) / (east * east * squeeze + north * north) || 0;
    const share = Math.max(0, Math.min(1, along));
    const gap = (x - share * east) ** 2 * squeeze + (y - share * north) ** 2;
    if (gap >= least) continue;
    least = gap;
    nearest = { lat: from.lat + share * north, lon: from.lon + share * east };
  }
  return nearest;
}

class Edges {
  readonly box: Box;
  private readonly index?: BoxIndex<Edge>;

  constructor(private readonly all: Edge[]) {
    this.box = boxOf(all.flat());
    if (all.length >= INDEX_FROM_EDGES) this.index = new BoxIndex(all, boxOf);
  }

  distanceM(place: Place, reachM: number): number {
    const nearest = nearestOn(this.index?.searchGlobe(widen(boxOf([place]), reachM)) ?? this.all, place);
    return nearest ? Math.min(reachM, distanceM(place, nearest)) : reachM;
  }

  /** Whether a ray to the east crosses an odd number of them. */
  surround(place: Place): boolean {
    const { lat } = place;
    const [west, , east] = this.box;
    const lon = lonNear(place.lon, (west + east) / 2);
    let inside = false;
    for (const [from, to] of this.index?.search([lon, lat, Infinity, lat]) ?? this.all) {
      if (from.lat > lat === to.lat > lat) continue;
      if (lon < from.lon + ((to.lon - from.lon) * (lat - from.lat)) / (to.lat - from.lat)) inside = !inside;
    }
    return inside;
  }
}

/** `isSeam` picks the edges at which another part carries on, so that they are no border. */
export function polygonArea(rings: Place[][], isSeam?: (edge: Edge) => boolean): Area {
  const all = rings.flatMap(edgesOf);
  const edges = new Edges(all);
  const border = isSeam ? new Edges(all.filter((edge) => !isSeam(edge))) : edges;
  return {
    box: edges.box,
    depthM: (place, reachM) => border.distanceM(place, reachM) * (edges.surround(place) ? 1 : -1),
  };
}

function multiPolygonArea(polygons: number[][][][]): Area {
  // GeoJSON asks for a shape that crosses the date line to be cut in two along it.
  const isCut = [180, -180].every((side) => polygons.some(([ring]) => ring?.some(([lon]) => lon === side)));
  const isSeam = ([from, to]: Edge): boolean => from.lon === to.lon && Math.abs(from.lon) === 180;
  const parts = polygons.map((polygon) => polygonArea(ringsOf(polygon), isCut ? isSeam : undefined));
  const index = new BoxIndex(parts, ({ box }) => box);
  const corners = parts.flatMap(({ box: [west, south, east, north] }) => [
    { lat: south, lon: west },
    { lat: north, lon: east },
  ]);
  return {
    box: boxOf(corners),
    depthM: (place, reachM) =>
      index
        .searchGlobe(widen(boxOf([place]), reachM))
        .reduce((deepest, part) => Math.max(deepest, part.depthM(place, reachM)), -reachM),
  };
}

/** Everything within `radiusM` of a path. That of a single place is a circle. */
function corridorArea(path: Place[], radiusM: number): Area {
  const edges = new Edges(edgesOf(path.length > 1 ? path : [...path, ...path]));
  return {
    box: widen(edges.box, radiusM),
    depthM: (place, reachM) => Math.min(reachM, radiusM - edges.distanceM(place, radiusM + reachM)),
  };
}

/** For a shape that `checkFence` has passed. */
export function areaOf({ geometry, radiusM = 0 }: Pick<GeofenceSettings, 'geometry' | 'radiusM'>): Area {
  switch (geometry.type) {
    case 'Polygon':
      return polygonArea(ringsOf(geometry.coordinates));
    case 'MultiPolygon':
      return multiPolygonArea(geometry.coordinates);
    case 'Point':
      return corridorArea(pathOf([geometry.coordinates]), radiusM);
    case 'LineString':
      return corridorArea(pathOf(geometry.coordinates), radiusM);
  }
}
