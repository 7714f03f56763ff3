// The override files of meshcore-mqtt-live-map: roles, coordinates or neighbours, by public key.
import type { NeighbourPair, OverrideKind, OverrideReport } from '../../model/api/mesh.js';
import type { ProfileChange } from '../../model/entity.js';
import { InputError, messageOf } from '../../model/errors.js';
import { decodeText } from '../../support/text.js';
import { ordered } from './pairs.js';

export const MAX_OVERRIDE_BYTES = 1024 * 1024;
const MAX_ENTRIES = 5000;
const KEY = /^(?:meshcore:)?([0-9a-f]{64})$/i;
const PAIR_FIELDS = [
  ['from', 'to'],
  ['src', 'dst'],
  ['a', 'b'],
] as const;
const ROLES: [RegExp, NonNullable<ProfileChange['roleOverride']>][] = [
  [/^(1|companion|chat( ?node)?|client)$/, 'companion'],
  [/^(2|repeater|relay)$/, 'repeater'],
  [/^(3|room([ _-]?server)?)$/, 'room'],
  [/^(4|sensor)$/, 'sensor'],
];

export interface Overrides extends Omit<OverrideReport, 'imported'> {
  profiles: Map<string, ProfileChange>;
  pairs: NeighbourPair[];
}

const shown = (value: unknown): string =>
  typeof value === 'object' && value !== null
    ? 'a list or object'
    : JSON.stringify(String(value).slice(0, 80));

function refuse(reason: string): never {
  throw new InputError('invalid', reason);
}

/** With its property names in lower case. */
function fieldsOf(value: unknown): Record<string, unknown> | undefined {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return undefined;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name.trim().toLowerCase(), field]));
}

const keyIn = (value: unknown): string | undefined =>
  typeof value === 'string' ? KEY.exec(value.trim())?.[1]?.toUpperCase() : undefined;

const idOf = (value: unknown): string =>
  `meshcore:${keyIn(value) ?? refuse(`${shown(value)} is not a public key of 64 hex digits`)}`;

function roleIn(value: unknown): ProfileChange['roleOverride'] {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  return ROLES.find(([pattern]) => pattern.test(String(value).trim().toLowerCase()))?.[1];
}

function degreesOf(value: unknown, name: string, limit: number): number {
  if (value === undefined || value === null) refuse(`It has no ${name}`);
  const degrees = typeof value === 'string' && /^\s*[+-]?\d+(\.\d+)?\s*$/.test(value) ? Number(value) : value;
  if (typeof degrees === 'number' && Math.abs(degrees) <= limit) return degrees;
  refuse(`Its ${name} is ${shown(value)}, not a number from -${limit} to ${limit}`);
}

function changeOf(kind: OverrideKind, value: unknown): ProfileChange {
  if (kind === 'roles')
    return {
      roleOverride: roleIn(value) ?? refuse(`${shown(value)} is not companion, repeater, room or sensor`),
    };
  const fields = fieldsOf(value) ?? refuse('It must look like {"lat": 50.45, "lon": 30.52}');
  const lat = degreesOf(fields.lat ?? fields.latitude, 'lat', 90);
  const lon = degreesOf(fields.lon ?? fields.lng ?? fields.longitude, 'lon', 180);
  return lat === 0 && lon === 0 ? refuse('0, 0 stands for no position') : { fixedPosition: { lat, lon } };
}

function endsOf(item: unknown): unknown[] {
  if (Array.isArray(item) && item.length === 2) return item;
  const fields = fieldsOf(item) ?? {};
  const names = PAIR_FIELDS.find((pair) => pair.every((name) => name in fields));
  return (
    names?.map((name) => fields[name]) ?? refuse('It must be two keys, or an object with "from" and "to"')
  );
}

function kindOfValue(value: unknown): OverrideKind | undefined {
  if (roleIn(value)) return 'roles';
  if (fieldsOf(value)) return 'positions';
  return [value].flat().some(keyIn) ? 'neighbours' : undefined;
}

/** That of most of its entries. */
function kindOf(values: unknown[]): OverrideKind {
  const votes = new Map<OverrideKind, number>();
  for (const kind of values.map(kindOfValue)) if (kind) votes.set(kind, (votes.get(kind) ?? 0) + 1);
  const [most] = [...votes].sort((a, b) => b[1] - a[1]);
  return most?.[0] ?? refuse('The file holds no roles, coordinates or neighbours');
}

function parse(bytes: Buffer): object {
  const text = decodeText(bytes);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError('malformed', `The file is not JSON: ${messageOf(error).replace(/\s+/g, ' ')}`);
  }
  return typeof json === 'object' && json !== null ? json : refuse('The file must be a JSON object or list');
}

/** Throws `InputError` for a file that is none of the three. A bad entry is skipped, with its reason. */
export function readOverrides(bytes: Buffer): Overrides {
  const json = parse(bytes);
  const isList = Array.isArray(json);
  const kind = isList ? 'neighbours' : kindOf(Object.values(json));
  const entries = Object.entries(json).flatMap(([name, value]: [string, unknown]) =>
    (kind === 'neighbours' && !isList ? [value].flat() : [value]).map((one) => ({ name, value: one })),
  );
  if (entries.length > MAX_ENTRIES)
    throw new InputError('too_large', `The file has ${entries.length} entries; the limit is ${MAX_ENTRIES}`);

  const profiles = new Map<string, ProfileChange>();
  const pairs = new Map<string, NeighbourPair>();
  const skipped: Overrides['skipped'] = [];
  for (const { name, value } of entries) {
    try {
      if (kind === 'neighbours') {
        const [a, b] = ordered(...((isList ? endsOf(value) : [name, value]).map(idOf) as [string, string]));
        pairs.set(a + b, a === b ? refuse('A node cannot be its own neighbour') : { a, b });
      } else profiles.set(idOf(name), changeOf(kind, value));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push({ entry: isList ? `#${Number(name) + 1}` : name.slice(0, 80), reason: error.message });
    }
  }
  return { kind, profiles, pairs: [...pairs.values()], skipped };
}
