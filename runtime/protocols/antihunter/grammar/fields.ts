// The pieces that lines are made of. Each reader gives undefined for a value that is missing, cut or "unknown".
import type { Band, Body, Place } from '../line.js';

export type Fields = Partial<Record<string, string>>;

/** One form of a line's body. */
export type Form = (body: string) => Body | undefined;

export const MAC = '[0-9A-Fa-f]{2}(?::[0-9A-Fa-f]{2}){5}';
export const INTEGER = '-?\\d{1,10}';
export const DECIMAL = `${INTEGER}(?:\\.\\d{1,15})?`;

const NUMBER = new RegExp(`^${DECIMAL}$`);
const NOT_HEARD_DBM = -128;
const NO_FIX_HDOP = 99.9;
const MAX_TEXT_LENGTH = 64;

/** `pattern` must match the whole body; `read` gets its named groups. */
export function form(pattern: string, read: (fields: Fields) => Body | undefined): Form {
  const whole = new RegExp(`^(?:${pattern})$`, 's');
  return (body) => {
    const match = whole.exec(body);
    return match ? read(match.groups ?? {}) : undefined;
  };
}

/** `Key:value` and `Key=value` words. Only for parts of a line that no stranger can write. */
export function pairsIn(text = ''): Record<string, string> {
  const pairs = text.matchAll(/(?:^| )([A-Za-z]\w{0,31})[:=](\S{1,64})(?!\S)/g);
  return Object.fromEntries([...pairs].map(([, key, value]) => [key!, value!]));
}

/** With a `unit`, the number must be followed by it. */
export function numberOf(text = '', unit = ''): number | undefined {
  const digits = unit ? text.slice(0, Math.max(0, text.indexOf(unit))) : text;
  return NUMBER.test(digits) ? Number(digits) : undefined;
}

export function rssiOf(text: string | undefined): number | undefined {
  const rssi = numberOf(text);
  return rssi !== undefined && rssi > NOT_HEARD_DBM && rssi <= 0 ? rssi : undefined;
}

export function hdopOf(text: string | undefined): number | undefined {
  const hdop = numberOf(text);
  return hdop !== undefined && hdop > 0 && hdop < NO_FIX_HDOP ? hdop : undefined;
}

export const channelOf = (text: string | undefined): number | undefined => numberOf(text) || undefined;

export function macOf(text: string): string {
  return text.replaceAll(':', '').toUpperCase().match(/../g)!.join(':');
}

export function bandOf(text: string | undefined): Band | undefined {
  if (text === 'W' || text === 'WiFi') return 'WiFi';
  return text === 'B' || text === 'BLE' ? 'BLE' : undefined;
}

export const textOf = (text = ''): string | undefined =>
  text
    .trim()
    .slice(0, MAX_TEXT_LENGTH)
    .replace(/[\ud800-\udbff]$/, '') || undefined;

/** Both halves are printed alike, so a longitude with fewer decimals than its latitude was cut. */
export function placeOf(text = ''): Place {
  const [, north, northDecimals, east, eastDecimals] = /^(-?\d+\.(\d+)),(-?\d+\.(\d+))$/.exec(text) ?? [];
  if (!northDecimals || !eastDecimals || eastDecimals.length < northDecimals.length) return {};
  const [lat, lon] = [Number(north), Number(east)];
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0) ? { lat, lon } : {};
}

/** A detector that has no clock prints its uptime, or an error's name. */
export function timeOf(text = ''): string | undefined {
  return /^\d{4}-\d\d-\d\d[ _]\d\d:\d\d:\d\d/.exec(text)?.[0].replace('_', ' ');
}
