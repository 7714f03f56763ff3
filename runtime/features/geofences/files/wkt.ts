import { InputError } from '../../../model/errors.js';
import type { ImportQuery } from '../../../model/geofence.js';
import { toDegrees } from './crs.js';
import { type Feature, mapPositions, OpenQuestion, type Part, positionsOf } from './feature.js';
import { parseWkt, type WktGeometry } from './wkt-geometry.js';
import type { WktRow } from './wkt-rows.js';

type AxisOrder = ImportQuery['axisOrder'];

function geometryOf({ wkt }: WktRow): WktGeometry | InputError {
  try {
    return wkt ? parseWkt(wkt) : { parts: [] };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Every position must agree, or one mistyped latitude would turn the whole file around. */
function orderShownBy(part: Part): AxisOrder {
  const positions = positionsOf(part);
  const isLongitude = (axis: number): boolean =>
    positions.every((position) => Math.abs(position[axis]!) > 90 && Math.abs(position[1 - axis]!) <= 90);
  if (isLongitude(0)) return 'lon-lat';
  // Only Traccar writes a CIRCLE.
  return isLongitude(1) || 'radiusM' in part ? 'lat-lon' : undefined;
}

function orderShownIn(geometries: (WktGeometry | InputError)[]): AxisOrder {
  const parts = geometries.flatMap((each) => (each instanceof InputError || each.srid ? [] : each.parts));
  const orders = new Set(parts.map(orderShownBy).filter(Boolean));
  return orders.size === 1 ? [...orders][0] : undefined;
}

const isProjected = (part: Part): boolean => positionsOf(part).some(([x = 0]) => Math.abs(x) > 360);

function inDegrees({ parts, srid }: WktGeometry, order: AxisOrder): Part[] {
  if (srid) return toDegrees(parts, `EPSG:${srid}`);
  // The order makes no difference to what is refused anyway.
  if (order === 'lon-lat' || parts.every(isProjected)) return parts;
  if (order === 'lat-lon')
    return parts.map((part) => mapPositions(part, (position) => position.toReversed()));
  throw new OpenQuestion(
    'axisOrder',
    'Say which comes first: longitude, as in QGIS and most programs, or latitude, as in Traccar',
  );
}

export function readWkt(rows: WktRow[], answer: AxisOrder): Feature[] {
  const geometries = rows.map(geometryOf);
  const order = answer ?? orderShownIn(geometries);
  return geometries.map((geometry, index) => ({
    properties: rows[index]!.properties,
    parts() {
      if (geometry instanceof InputError) throw geometry;
      return inDegrees(geometry, order);
    },
  }));
}
