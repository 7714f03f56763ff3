// An export keeps a fence's settings in one property, beside the name and the outline that other programs show.
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../../model/errors.js';
import { GeofenceSettings, Geometry } from '../../../model/geofence.js';
import { checker } from '../../../model/schema.js';
import { isRecord, type Polygon } from './feature.js';
import { outlineOf } from './outline.js';
import { areaOf, onGlobe, tidyName, withoutRepeats } from './tidy.js';

export const SETTINGS_PROPERTY = 'fieldstation';

/** About 10 cm, since other programs round what they save. */
const SAME_PLACE_DEGREES = 1e-6;

const checkGeometry = checker(Geometry);
const wrapped = (outline: Polygon[]): Polygon[] =>
  outline.map((coordinates) => onGlobe({ type: 'Polygon', coordinates }).coordinates);

/** Leaves out the name and the geometry where an import gets them back from what is shown. */
export function settingsToSave(fence: GeofenceSettings, outline: Polygon[]): object {
  const shown: Record<string, unknown> = { name: tidyName(fence.name), geometry: areaOf(wrapped(outline)) };
  return Object.fromEntries(
    Object.entries(fence).filter(
      ([key, value]) => key in GeofenceSettings.properties && !isDeepStrictEqual(value, shown[key]),
    ),
  );
}

/** Text in KML, and after a trip through a table. */
function parsed(saved: unknown): Record<string, unknown> {
  try {
    const settings: unknown = typeof saved === 'string' ? JSON.parse(saved) : saved;
    if (isRecord(settings)) return settings;
  } catch {
    // Refused below.
  }
  throw new InputError(
    'malformed',
    `Its settings are damaged: mend or remove the property "${SETTINGS_PROPERTY}"`,
  );
}

/** In any order, since a program may turn a ring around. */
function haveSameCorners(a: Polygon[], b: Polygon[]): boolean {
  const numbersOf = (polygons: Polygon[]): Float64Array =>
    Float64Array.from(polygons.flat().flatMap((ring) => withoutRepeats(ring).slice(1).flat())).sort();
  const [first, second] = [numbersOf(a), numbersOf(b)];
  return (
    first.length === second.length &&
    first.every((degrees, index) => Math.abs(degrees - second[index]!) <= SAME_PLACE_DEGREES)
  );
}

/** A name or an outline that has been edited elsewhere wins over the saved one. */
export function restoredSettings(
  saved: unknown,
  shownName: string,
  shown: Polygon[],
): Record<string, unknown> {
  const { name, geometry, radiusM, ...settings } = parsed(saved);
  if (name !== undefined && tidyName(name) === shownName) settings.name = name;
  if (geometry === undefined) return { ...settings, ...(radiusM !== undefined && { radiusM }) };
  const shape = {
    geometry: checkGeometry(geometry, `${SETTINGS_PROPERTY}.geometry`),
    ...(typeof radiusM === 'number' && { radiusM }),
  };
  return haveSameCorners(wrapped(outlineOf(shape)), shown) ? { ...settings, ...shape } : settings;
}
