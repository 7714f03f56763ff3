import type { Json, Level, Observation } from '../../../model/observation.js';
import { defined } from '../../shared/defined.js';

type Unstamped<Each> = Each extends Observation ? Omit<Each, 'id' | 'time' | 'source'> : never;

export interface Fact {
  body: Unstamped<Observation>;
  /** What tells it from others of its kind and entity, and is the same in a copy that was cut short. */
  key: unknown;
  /** The Wi-Fi channel on which it was heard. */
  channel?: number;
  /** For what many lines repeat: it is stored again only when it changes, or after this long. */
  standsMs?: number;
}

type Values = Record<string, Json | undefined>;

const known = (values: Values): Record<string, Json> => defined(values) as Record<string, Json>;

export function event(
  entity: string,
  name: string,
  level: Level,
  data: Values = {},
  key: unknown = null,
): Fact {
  return { key: [name, key], body: { kind: 'event', entity, name, level, data: known(data) } };
}

export function secondHand(fact: Fact): Fact {
  return { ...fact, body: { ...fact.body, secondHand: true } };
}

export function reading(entity: string, given: Values, allUnits: Record<string, string> = {}): Fact[] {
  const values = known(given);
  if (Object.keys(values).length === 0) return [];
  const units = Object.fromEntries(Object.entries(allUnits).filter(([name]) => name in values));
  return [{ key: values, body: { kind: 'reading', entity, values, units } }];
}

export function identity(entity: string, name: string | undefined, given: Values, standsMs: number): Fact {
  const attributes = known(given);
  return { key: [name, attributes], standsMs, body: defined({ kind: 'identity', entity, name, attributes }) };
}

export function sighting(entity: string, receiver: string, rssi: number | undefined): Fact {
  return { key: rssi, body: defined({ kind: 'sighting', entity, receiver, rssi, hops: 0 }) };
}
