// Reads what cbor-x or JSON.parse returned. A value of the wrong type counts as absent, so that it costs only itself.
import type { Json } from '../../model/observation.js';

export type JsonObject = Record<string, Json>;

/** Decimal text when it is too large for a number. */
export type Counter = number | string;

function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Reads a map's fields by name, whether its keys are integers of any width or those integers as text. */
export function fieldsOf<Name extends string>(
  value: unknown,
  keys: Record<Name, number>,
): ((name: Name) => unknown) | undefined {
  if (isJsonObject(value)) return (name) => value[keys[name]];
  if (!(value instanceof Map)) return undefined;
  return (name): unknown =>
    value.get(keys[name]) ?? value.get(String(keys[name])) ?? value.get(BigInt(keys[name]));
}

export function toJson(value: unknown): Json {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return value;
    case 'number':
      return Number.isFinite(value) ? value : null;
    case 'bigint':
      return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    default:
      if (Buffer.isBuffer(value)) return value.toString('hex');
      return Array.isArray(value) ? value.map(toJson) : (asObject(value) ?? null);
  }
}

/** Keys become text. One that is itself an array or a map has no name in JSON, and its entry is left out. */
export function asObject(value: unknown): JsonObject | undefined {
  if (!(value instanceof Map) && !isJsonObject(value)) return undefined;
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  // Unlike assignment, fromEntries makes `__proto__` an ordinary property.
  return Object.fromEntries(
    entries
      .filter(([key]) => !Array.isArray(key) && !(key instanceof Map))
      .map(([key, child]) => [Buffer.isBuffer(key) ? key.toString('hex') : String(key), toJson(child)]),
  );
}

export function asList(value: unknown): unknown[] | undefined {
  return Array.isArray(value) ? value : undefined;
}

export function asText(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function asBoolean(value: unknown): boolean | undefined {
  return typeof value === 'boolean' ? value : undefined;
}

export function asInteger(value: unknown): number | undefined {
  const number = typeof value === 'bigint' ? Number(value) : value;
  return Number.isSafeInteger(number) ? (number as number) : undefined;
}

/** An unsigned integer of up to 64 bits. A fraction is dropped: a script may send its uptime as a float. */
export function asCounter(value: unknown): Counter | undefined {
  if (typeof value === 'number') return value >= 0 ? asInteger(Math.floor(value)) : undefined;
  if (typeof value !== 'bigint' && typeof value !== 'string') return undefined;
  return /^\d{1,20}$/.test(String(value)) ? (toJson(BigInt(value)) as Counter) : undefined;
}

/** Bytes as lower-case hex. JSON has no bytes, so text that already is hex stands for them. */
export function asHex(value: unknown): string | undefined {
  if (typeof value !== 'string') return Buffer.isBuffer(value) ? value.toString('hex') : undefined;
  return /^(?:[0-9a-f]{2})*$/i.test(value) ? value.toLowerCase() : Buffer.from(value).toString('hex');
}
