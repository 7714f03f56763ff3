import { MAX_MESSAGE_LENGTH } from '../../model/alarm.js';
import type { Json } from '../../model/observation.js';
import { DAY, HOUR, MINUTE, SECOND } from '../../model/time.js';

export const TEMPLATE_KEYS = [
  ...['name', 'entity', 'rule', 'level', 'time', 'metric', 'value', 'unit', 'limit', 'duration', 'event'],
  ...['geofence', 'text', 'channel', 'mac', 'ssid', 'rssi', 'receiver', 'source', 'detail'],
  // AntiHunter's, so that its templates work as they are.
  ...['nodeId', 'nodeName', 'node', 'severity', 'type'],
];

const PLACEHOLDER = /( ?)\{(\w+)\}/g;

export function keysIn(template: string): string[] {
  return [...new Set([...template.matchAll(PLACEHOLDER)].map((match) => match[2]!))];
}

function textOf(value: Json | undefined): string {
  // Radios send 32-bit floats, whose further digits are noise.
  if (typeof value === 'number')
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
  return typeof value === 'string' || typeof value === 'boolean' ? String(value) : '';
}

/** One pass, so braces in a value stay text. A key with no value goes, with the space before it. */
export function fillTemplate(template: string, values: Record<string, Json | undefined>): string {
  const message = template.replace(PLACEHOLDER, (_match, space: string, key: string) => {
    const text = textOf(values[key]);
    return text && space + text;
  });
  if (message.length <= MAX_MESSAGE_LENGTH) return message.trim();
  return `${message.slice(0, MAX_MESSAGE_LENGTH - 1).replace(/\p{Surrogate}$/u, '')}…`;
}

export function durationText(ms: number): string {
  if (ms >= 2 * DAY) return `${Math.round(ms / DAY)} days`;
  if (ms >= 2 * HOUR || ms === HOUR) return `${Math.round(ms / HOUR)} h`;
  return ms >= 2 * MINUTE || ms === MINUTE
    ? `${Math.round(ms / MINUTE)} min`
    : `${Math.round(ms / SECOND)} s`;
}
