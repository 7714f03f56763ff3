import { lonNear, type Place } from '../../model/geo.js';
import { InputError } from '../../model/errors.js';
import type { GeofenceSettings, Geometry } from '../../model/geofence.js';
import { TimeZone } from '../../model/time-zone.js';
import { polygonArea } from './geometry/area.js';
import { boxOf, pathOf, ringsOf, sideOf } from './geometry/coordinates.js';
import { findCrossing } from './geometry/find-crossing.js';

export const MAX_VERTICES = 100_000;
const MAX_RADIUS_M = 5_000_000;
/** A hole may touch the outline, give or take the rounding of its coordinates. */
const TOUCH_M = 0.05;
/** In square degrees: about a square centimetre. */
const LEAST_AREA = 1e-14;

const describe = ({ lat, lon }: Place): string =>
  `latitude ${Number(lat.toFixed(6))}, longitude ${Number(lonNear(lon, 0).toFixed(6))}`;

function positionsOf(geometry: Geometry): number[][] {
  switch (geometry.type) {
    case 'Point':
      return geometry.coordinates.length > 0 ? [geometry.coordinates] : [];
    case 'LineString':
      return geometry.coordinates;
    case 'Polygon':
      return geometry.coordinates.flat();
    case 'MultiPolygon':
      return geometry.coordinates.flat(2);
  }
}

function checkPositions(positions: number[][]): void {
  if (positions.length === 0) throw new InputError('empty_shape', 'its shape is empty');
  if (positions.length > MAX_VERTICES) {
    throw new InputError(
      'too_many_vertices',
      `it has ${positions.length} vertices and the limit is ${MAX_VERTICES}; simplify it`,
    );
  }
  const places = positions.map(([lon = NaN, lat = NaN]) => ({ lat, lon }));
  if (!places.every(({ lat, lon }) => Number.isFinite(lat) && Number.isFinite(lon))) {
    throw new InputError('bad_position', 'every position needs two numbers, [longitude, latitude]');
  }
  const [west, south, east, north] = boxOf(places);
  if (south < -90 || north > 90) {
    throw new InputError(
      'out_of_range',
      `latitude ${north > 90 ? north : south} is out of range (-90 to 90); longitude comes first`,
    );
  }
  const spansDateLine = west <= 180 && east >= -180 && east - west <= 180;
  if ((west < -180 || east > 180) && !spansDateLine) {
    throw new InputError(
      'out_of_range',
      `longitude ${east > 180 ? east : west} is out of range (-180 to 180), and the shape is not on the date line`,
    );
  }
}

function enclosesArea(ring: Place[]): boolean {
  return ring.some(
    (place, index) => index > 1 && Math.abs(sideOf([ring[0]!, ring[index - 1]!], place)) > LEAST_AREA,
  );
}

function checkPolygon(polygon: number[][][]): void {
  const rings = ringsOf(polygon);
  const [outline, ...holes] = rings;
  if (!outline || !rings.every(enclosesArea)) {
    throw new InputError('empty_shape', 'a ring is empty: it needs three corners that are not in one line');
  }
  const crossing = findCrossing(rings);
  if (crossing) {
    const [one, other] = crossing.rings;
    const where = describe(crossing.place);
    if (one === other) throw new InputError('self_crossing', `its edge crosses itself at ${where}`);
    if (one > 0 && other > 0) throw new InputError('self_crossing', `two of its holes cross at ${where}`);
    throw new InputError('hole_outside', `a hole crosses its outline at ${where}`);
  }
  if (holes.length === 0) return;
  const area = polygonArea([outline]);
  const stray = holes.flat().find((place) => area.depthM(place, TOUCH_M) <= -TOUCH_M);
  if (stray) throw new InputError('hole_outside', `a hole lies outside its outline, at ${describe(stray)}`);
}

function checkRadius(radiusM: number | undefined): void {
  if (radiusM === undefined || !(radiusM > 0)) {
    throw new InputError('no_radius', 'a circle or corridor needs a radiusM above 0');
  }
  if (radiusM > MAX_RADIUS_M) {
    throw new InputError('out_of_range', `radiusM ${radiusM} is out of range (up to ${MAX_RADIUS_M})`);
  }
}

export function checkShape({ geometry, radiusM }: Pick<GeofenceSettings, 'geometry' | 'radiusM'>): void {
  checkPositions(positionsOf(geometry));
  if (geometry.type === 'Polygon') checkPolygon(geometry.coordinates);
  else if (geometry.type === 'MultiPolygon') geometry.coordinates.forEach(checkPolygon);
  else if (geometry.type === 'LineString' && pathOf(geometry.coordinates).length < 2) {
    throw new InputError('empty_shape', 'its route is empty: it needs two different points');
  } else checkRadius(radiusM);
}

function checkHeightBand({ minAltitudeM = -Infinity, maxAltitudeM = Infinity }: GeofenceSettings): void {
  if (minAltitudeM < maxAltitudeM) return;
  throw new InputError(
    'bad_height_band',
    `its lowest height, ${minAltitudeM} m, must be below its highest, ${maxAltitudeM} m`,
  );
}

function checkTimeZone({ schedule }: GeofenceSettings): void {
  try {
    if (schedule) new TimeZone(schedule.timeZone);
  } catch (error) {
    throw new InputError('bad_time_zone', (error as InputError).message);
  }
}

/** Throws an `InputError` that names the fence and its fault, for settings that fit the schema but make no sense. */
export function checkFence(settings: GeofenceSettings): void {
  try {
    for (const check of [checkShape, checkHeightBand, checkTimeZone]) check(settings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.code, `Fence ${JSON.stringify(settings.name)}: ${error.message}`);
  }
}
