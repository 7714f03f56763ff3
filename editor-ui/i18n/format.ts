/** Times and numbers, in the viewer's locale and time zone. */
import { perLocale } from './locale.js';
import { t } from './translate.js';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

function timeFormat(options: Intl.DateTimeFormatOptions): (time: number) => string {
  const formatter = perLocale((locale) => new Intl.DateTimeFormat(locale, options));
  return (time) => formatter().format(time);
}

function numberFormat(options: Intl.NumberFormatOptions): (value: number) => string {
  const formatter = perLocale((locale) => new Intl.NumberFormat(locale, options));
  return (value) => formatter().format(value);
}

export const formatTime = timeFormat({ timeStyle: 'short' });
export const formatPreciseTime = timeFormat({ timeStyle: 'medium' });
export const formatDate = timeFormat({ dateStyle: 'medium' });
export const formatDateTime = timeFormat({ dateStyle: 'medium', timeStyle: 'medium' });

const formatDecimal = numberFormat({ maximumFractionDigits: 2 });
const formatFraction = numberFormat({ maximumSignificantDigits: 3 });

export function formatNumber(value: number): string {
  return Math.abs(value) < 1 ? formatFraction(value) : formatDecimal(value);
}

/** Five decimals are about a metre. Always with a point, so that it can be pasted into any map. */
export function formatCoordinates({ lat, lon }: { lat: number; lon: number }): string {
  return `${lat.toFixed(5)}, ${lon.toFixed(5)}`;
}

const unitFormat = (unit: string): ((value: number) => string) =>
  numberFormat({ style: 'unit', unit, maximumFractionDigits: 1 });

const TIME_UNITS = (
  [
    ['day', DAY],
    ['hour', HOUR],
    ['minute', MINUTE],
    ['second', SECOND],
  ] as const
).map(([unit, size]) => ({ unit, size, format: unitFormat(unit) }));

const timeUnitFor = (ms: number): (typeof TIME_UNITS)[number] =>
  TIME_UNITS.find(({ size }) => ms >= size) ?? TIME_UNITS.at(-1)!;

export function formatDuration(ms: number): string {
  const { size, format } = timeUnitFor(ms);
  return format(ms / size);
}

const relativeTime = perLocale((locale) => new Intl.RelativeTimeFormat(locale, { style: 'short' }));

export function formatAge(time: number, now: number): string {
  const age = now - time;
  if (age < 5 * SECOND) return t('common.justNow');
  const { unit, size } = timeUnitFor(age);
  return relativeTime().format(-Math.floor(age / size), unit);
}

const BYTE_UNITS = ['kilobyte', 'megabyte', 'gigabyte', 'terabyte'].map(unitFormat);

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return t('common.bytes', { count: bytes });
  // The next unit takes over at 1,000, so that no size has four digits.
  const power = Math.min(Math.floor(Math.log2(bytes * 1.024) / 10), BYTE_UNITS.length);
  return BYTE_UNITS[power - 1]!(bytes / 1024 ** power);
}
