import { digest, type FactIds } from '../../model/fact-ids.js';
import type { Frame, Skip } from '../../model/frame.js';
import {
  type Json,
  type Level,
  MAX_NAME_LENGTH,
  type Observation,
  type Source,
} from '../../model/observation.js';
import { entityOfKey, PROTOCOL } from './address.js';
import type { Metrics } from './companion/metrics.js';

type Without<Each, Names extends string> = Each extends unknown ? Omit<Each, Names> : never;

/** An observation before it has its id and source. */
export interface Fact {
  body: Without<Observation, 'id' | 'time' | 'source'> & { time?: number };
  /** What the copies of it share. Without this, each frame is a fact of its own. */
  key?: string;
  /** Its copies may come months apart. */
  lasting?: boolean;
  /** Where it differs from the other facts of its frame. */
  source?: Partial<Source>;
}

/** What one frame tells. */
export interface Findings {
  facts: Fact[];
  source?: Partial<Source>;
  skipped?: Skip;
}

export const skip = (code: string, message: string): Findings => ({ facts: [], skipped: { code, message } });

export function observationsOf(
  { facts, source: common }: Findings,
  frame: Frame,
  ids: FactIds,
): Observation[] {
  const { time, topic, payload } = frame;
  const link = frame.link?.slice(0, MAX_NAME_LENGTH);
  return facts.map(({ body, lasting, key, source: own }) => {
    const essence = `${PROTOCOL}/${key ?? `${body.kind}/${time}/${topic}/${payload.toString('hex')}`}`;
    const id = lasting ? digest(essence) : ids.idOf(essence, time);
    const source = { protocol: PROTOCOL, link, ...common, ...own };
    // The copy drops what is undefined.
    return JSON.parse(JSON.stringify({ id, time, source, ...body })) as Observation;
  });
}

/**
 * One fact whether a radio handed it over or an observer heard it. Anyone on a channel can write any name before
 * the text, so it has no entity.
 */
export function channelMessage(channelHash: string, timestamp: number, text: string): Fact[] {
  const key = `channel/${channelHash.toLowerCase()}/${timestamp}/${text}`;
  return text ? [{ key, body: { kind: 'message', text } }] : [];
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
