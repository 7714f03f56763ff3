// Positions that a tracker or a script publishes as plain JSON or text, with no packet around them.
import type { Place } from '../../../model/geo.js';
import { type Fields, numberOf } from './fields.js';

export const COORDINATE_MODES = ['topic', 'strict', 'any', 'off'] as const;
export type CoordinateMode = (typeof COORDINATE_MODES)[number];

const PLACE_WORD = /position|location|gps|coords/i;
/** Whole numbers of these fractions of a degree are common. */
const SCALES = [1, 1e7, 1e6, 1e5, 1e4];
const IN_TEXT =
  /\blat(?:itude)?[\s:=]{0,8}([-+]?\d{1,12}(?:\.\d{1,20})?)[\s,;]{1,8}(?:lon|lng|longitude)[\s:=]{0,8}([-+]?\d{1,12}(?:\.\d+)?)/i;

function placeOf(givenLat: unknown, givenLon: unknown): Place | undefined {
  const [lat, lon] = [numberOf(givenLat), numberOf(givenLon)];
  if (lat === undefined || lon === undefined) return undefined;
  const scale = SCALES.find((each) => Math.abs(lat / each) <= 90 && Math.abs(lon / each) <= 180);
  return scale === undefined ? undefined : { lat: lat / scale, lon: lon / scale };
}

export function placeInText(text: unknown): Place | undefined {
  const match = typeof text === 'string' ? IN_TEXT.exec(text) : null;
  return match ? placeOf(match[1], match[2]) : undefined;
}

export function findPlace(objects: Fields[]): Place | undefined {
  const inKeys = objects.map((each) =>
    placeOf(each.lat ?? each.latitude, each.lon ?? each.lng ?? each.longitude),
  );
  return inKeys.find(Boolean) ?? objects.flatMap(Object.values).map(placeInText).find(Boolean);
}

export function takesCoordinates(mode: CoordinateMode, topic: string, objects: Fields[]): boolean {
  if (mode === 'off') return false;
  if (mode === 'any' || PLACE_WORD.test(topic)) return true;
  return mode === 'strict' && objects.flatMap(Object.keys).some((key) => PLACE_WORD.test(key));
}
