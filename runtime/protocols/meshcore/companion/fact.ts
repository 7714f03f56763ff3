import type { Json, Level, Observation } from '../../../model/observation.js';
import { entityOfKey } from '../address.js';
import type { Metrics } from './metrics.js';

type Without<Each, Names extends string> = Each extends unknown ? Omit<Each, Names> : never;

/** An observation before it has its id and source. */
export interface Fact {
  body: Without<Observation, 'id' | 'time' | 'source'> & { time?: number };
  /** What the copies of it share. Without this, each frame is a fact of its own. */
  key?: string;
  /** Its copies may come months apart. */
  lasting?: boolean;
}

export const entityOf = (key: string | undefined): string | undefined => key && entityOfKey(key);

export function event(
  key: string | undefined,
  name: string,
  data?: Record<string, Json | undefined>,
  level: Level = 'info',
): Fact {
  return { body: { kind: 'event', entity: entityOf(key), name, level, data: data as Record<string, Json> } };
}

export function reading(key: string | undefined, metrics: Metrics): Fact[] {
  const isEmpty = Object.keys(metrics.values).length === 0;
  return isEmpty ? [] : [{ body: { kind: 'reading', entity: entityOf(key), ...metrics } }];
}

/** 0,0 stands for no position. */
export function isPlace(lat: number, lon: number): boolean {
  return (lat !== 0 || lon !== 0) && Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
}
