// The polygon file of meshcore-mqtt-live-map: `{"points": [...]}` or the bare list, of `[lat, lon]` or `{lat, lon}`.
import type { Outline } from '../components/map/fence-geometry.js';
import { t } from '../i18n/index.js';

export const MAX_BOUNDARY_BYTES = 1024 * 1024;

/** UTF-16 shows by its mark, or by the zero half of its first character. */
function textOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding =
    first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

function fieldOf(value: unknown, ...names: string[]): unknown {
  return Object.entries(value ?? {}).find(([name]) => names.includes(name.trim().toLowerCase()))?.[1];
}

function degreesOf(value: unknown): number {
  if (typeof value === 'string' && /^\s*[+-]?\d+(\.\d+)?\s*$/.test(value)) return Number(value);
  return typeof value === 'number' ? value : NaN;
}

function cornerOf(point: unknown, index: number): [lon: number, lat: number] {
  const pair: unknown[] = Array.isArray(point)
    ? point
    : [fieldOf(point, 'lat', 'latitude'), fieldOf(point, 'lon', 'lng', 'longitude')];
  const [lat, lon] = [degreesOf(pair[0]), degreesOf(pair[1])];
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return [lon, lat];
  throw new Error(t('boundary.badPoint', { number: index + 1 }));
}

/** Throws an error that is fit to show. */
export function readBoundaryFile(bytes: Uint8Array): Outline {
  if (bytes.length > MAX_BOUNDARY_BYTES) throw new Error(t('boundary.tooLarge'));
  let json: unknown;
  try {
    json = JSON.parse(textOf(bytes));
  } catch (error) {
    throw new Error(t('boundary.notJson', { cause: (error as Error).message }), { cause: error });
  }
  const points = Array.isArray(json) ? json : fieldOf(json, 'points');
  if (!Array.isArray(points)) throw new Error(t('boundary.noPoints'));
  const ring = points.map(cornerOf);
  if (new Set(ring.map(String)).size < 3) throw new Error(t('boundary.fewPoints'));
  if (String(ring[0]) !== String(ring.at(-1))) ring.push(ring[0]!);
  return { geometry: { type: 'Polygon', coordinates: [ring] } };
}
