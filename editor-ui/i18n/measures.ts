/** Lengths and speeds, in the viewer's choice of metric or imperial units. Everything else works in metres. */
import { loadPreference, savePreference } from '../preferences.js';
import { formatValue, unitSymbol } from './metrics.js';

export const UNIT_SYSTEMS = ['metric', 'imperial'] as const;
export type UnitSystem = (typeof UNIT_SYSTEMS)[number];

/** Each unit with its size in metres, or in metres a second. */
const UNITS = {
  metric: { height: ['m', 1], distance: ['km', 1000], speed: ['m/s', 1] },
  imperial: { height: ['ft', 0.3048], distance: ['mi', 1609.344], speed: ['mph', 0.44704] },
} as const;

const IMPERIAL_REGIONS = ['US', 'LR', 'MM'];
/** From this many metres or feet on, a distance is in kilometres or miles. */
const LONG_DISTANCE = 1000;

/** What is usual in the region of a language tag such as `en-US`. A tag with no region is metric. */
export function unitsOfRegion(tag: string): UnitSystem {
  const [, ...subtags] = tag.toUpperCase().split(/[-_@.]/);
  return subtags.some((subtag) => IMPERIAL_REGIONS.includes(subtag)) ? 'imperial' : 'metric';
}

let system =
  loadPreference('units', UNIT_SYSTEMS) ??
  unitsOfRegion(typeof window === 'undefined' ? '' : navigator.language);

export function currentUnits(): UnitSystem {
  return system;
}

/** The app answers `units-change` by building its elements anew, so no other element needs to listen. */
export function setUnits(next: UnitSystem, { save = true } = {}): void {
  if (save) savePreference('units', next);
  if (next === system) return;
  system = next;
  if (typeof window !== 'undefined') window.dispatchEvent(new Event('units-change'));
}

/** For a field or an axis: the viewer's unit for a quantity. Divide by `size` to show, multiply to read. */
export function unitOf(quantity: keyof typeof UNITS.metric): { symbol: string; size: number } {
  const [unit, size] = UNITS[system][quantity];
  return { symbol: unitSymbol(unit), size };
}

/** To a tenth where that tells something. */
const rounded = (value: number): number =>
  Math.abs(value) < 100 ? Math.round(value * 10) / 10 || 0 : Math.round(value);

/** In metres or feet, however great. */
export function formatHeight(metres: number): string {
  const [unit, size] = UNITS[system].height;
  return formatValue(rounded(metres / size), unit);
}

export function formatDistance(metres: number): string {
  const { height, distance } = UNITS[system];
  if (Math.round(Math.abs(metres) / height[1]) < LONG_DISTANCE) return formatHeight(metres);
  const value = metres / distance[1];
  return formatValue(Math.abs(value) < 1 ? Math.round(value * 100) / 100 : rounded(value), distance[0]);
}

export function formatSpeed(metresPerSecond: number): string {
  const [unit, size] = UNITS[system].speed;
  return formatValue(rounded(metresPerSecond / size), unit);
}
