import { InputError } from '../../../model/errors.js';
import { toDegrees } from './crs.js';
import {
  type Feature,
  isRecord,
  type Part,
  type Position,
  positionOf,
  positionsOf,
  quoted,
  recordOf,
} from './feature.js';
import { MAX_SHAPES, overLimit } from './limits.js';
import { radiusAround } from './outline.js';

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError('bad_coordinates', `The geometry has ${quoted(value)} where a list belongs`);
}

const lineOf = (value: unknown): Position[] => listOf(value).map(positionOf);

/** Takes collections and multi-part geometries apart. */
export function partsOf(geometry: unknown): Part[] {
  if (geometry == null) return [];
  const { type, coordinates, geometries } = recordOf(geometry);
  const kind = typeof type === 'string' ? type.toLowerCase() : '';
  switch (kind) {
    case 'point':
      return [{ type: 'Point', coordinates: positionOf(coordinates) }];
    case 'linestring':
      return [{ type: 'LineString', coordinates: lineOf(coordinates) }];
    case 'polygon':
      return [{ type: 'Polygon', coordinates: listOf(coordinates).map(lineOf) }];
    case 'multipoint':
    case 'multilinestring':
    case 'multipolygon':
      return listOf(coordinates).flatMap((each) =>
        partsOf({ type: kind.replace('multi', ''), coordinates: each }),
      );
    case 'geometrycollection':
      return listOf(geometries).flatMap(partsOf);
    default:
      throw new InputError('unsupported_shape', `The geometry's type is ${quoted(type)}`);
  }
}

function systemOf(crs: unknown): string {
  const { name, code } = recordOf(recordOf(crs).properties);
  if (typeof code === 'number') return `EPSG:${code}`;
  return [name, crs].find((each) => typeof each === 'string') ?? JSON.stringify(crs);
}

/** geojson.io saves a circle as a polygon and notes its centre. One that has been reshaped stays a polygon. */
function circleOf(parts: Part[], { center }: Record<string, unknown>): Part[] | undefined {
  if (!Array.isArray(center) || parts.length !== 1) return undefined;
  const coordinates = positionOf(center);
  const radiusM = radiusAround(coordinates, parts.flatMap(positionsOf));
  return radiusM ? [{ type: 'Point', coordinates, radiusM }] : undefined;
}

function featuresOf(value: unknown, outerCrs: unknown): Feature[] {
  if (Array.isArray(value)) {
    if (value.length > MAX_SHAPES) throw overLimit(`${MAX_SHAPES} shapes`);
    return value.flatMap((each) => featuresOf(each, outerCrs));
  }
  const object = recordOf(value);
  const crs = object.crs ?? recordOf(object.geometry).crs ?? outerCrs;
  if (Array.isArray(object.features)) return featuresOf(object.features, crs);
  const properties = recordOf(object.properties);
  const parts = (): Part[] => {
    const written = partsOf(object.type === 'Feature' || 'geometry' in object ? object.geometry : value);
    const drawn = crs ? toDegrees(written, systemOf(crs)) : written;
    return circleOf(drawn, recordOf(properties['@circle'])) ?? drawn;
  };
  return [{ properties, parts }];
}

/** Takes a collection, a feature, a bare geometry, or a list of them. */
export function readGeoJson(json: unknown): Feature[] {
  const roots = [json].flat().filter(isRecord);
  if (roots.some((root) => root.type === 'Topology'))
    throw new InputError('unknown_format', 'The file is TopoJSON: save it as GeoJSON');
  if (roots.some((root) => 'spatialReference' in root))
    throw new InputError('unknown_format', 'The file is Esri JSON: save it as GeoJSON');
  if (!roots.some((root) => ['features', 'geometry', 'geometries', 'coordinates'].some((key) => key in root)))
    throw new InputError(
      'unknown_format',
      'The file is JSON, but not GeoJSON: it has no features or geometry',
    );
  return featuresOf(json, undefined);
}
