/** Readable names and values for whatever devices report, known to us or not. */
import type { Json } from '../../runtime/model/observation.js';
import { formatBytes, formatDuration, formatNumber, SECOND } from './format.js';
import { lookUp, t } from './translate.js';

const UNIT_SYMBOLS = new Map([
  ['C', '°C'],
  ['F', '°F'],
  ['deg', '°'],
  ['%RH', '%'],
  ['bool', ''],
]);

const snakeCase = (name: string): string => name.replace(/([a-z\d])([A-Z])/g, '$1_$2').toLowerCase();

/** `wind_speed` and `windSpeed` both become "Wind speed". */
export function humanize(name: string): string {
  const words = snakeCase(name).replaceAll('_', ' ').trim();
  return words ? words.charAt(0).toUpperCase() + words.slice(1) : name;
}

/** A metric may be named `<sensor>.<channel>`. */
export function splitMetric(metric: string): { sensor?: string; label: string } {
  const dot = metric.lastIndexOf('.');
  const channel = metric.slice(dot + 1);
  const label = lookUp('metrics', snakeCase(channel)) ?? humanize(channel);
  if (dot <= 0) return { label };
  const sensor = metric.slice(0, dot);
  return { sensor: lookUp('sensors', sensor) ?? sensor, label };
}

export function metricLabel(metric: string): string {
  const { sensor, label } = splitMetric(metric);
  return sensor ? `${label} (${sensor})` : label;
}

export function unitSymbol(unit = ''): string {
  return UNIT_SYMBOLS.get(unit) ?? lookUp('units', unit) ?? unit;
}

function formatQuantity(value: number, unit?: string): string {
  if (unit === 's' && value >= 120) return formatDuration(value * SECOND);
  if (unit === 'B' && value >= 0) return formatBytes(value);
  const symbol = unitSymbol(unit);
  return formatNumber(value) + (['', '%', '°'].includes(symbol) ? symbol : `\u00a0${symbol}`);
}

export function formatValue(value: Json | undefined, unit?: string): string {
  if (value == null) return '–';
  if (typeof value === 'number') return formatQuantity(value, unit);
  if (typeof value === 'boolean') return t(value ? 'common.yes' : 'common.no');
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map((item) => formatValue(item, unit)).join(', ');
  return Object.entries(value)
    .map(([name, item]) => `${name}: ${formatValue(item)}`)
    .join(', ');
}

export function eventLabel(name: string): string {
  return lookUp('events', name) ?? name;
}

/** The name of a namespace or protocol, such as "Meshtastic". */
export function networkLabel(namespace: string): string {
  return lookUp('networks', namespace) ?? humanize(namespace);
}
