// What a node says of itself, whether its advert was heard or read from a radio's contacts.
import type { Entity } from '../../model/entity.js';
import { DAY, SECOND } from '../../model/time.js';
import { RecentMap } from '../shared/recent-map.js';
import { entityOfKey } from './address.js';
import { type Fact, isPlace } from './fact.js';

export const ROLES: Partial<Record<number, string>> = {
  1: 'companion',
  2: 'repeater',
  3: 'room',
  4: 'sensor',
};
const COMPANION = 1;

export const label = (name = ''): string | undefined => (name.trim() ? name : undefined);

export function advertised(key: string, role: number, lat: number, lon: number): Fact[] {
  if (!isPlace(lat, lon)) return [];
  // An advert does not say where its position came from. Only companions are carried about.
  const method = role === COMPANION ? 'gps' : 'fixed';
  return [{ body: { kind: 'position', entity: entityOfKey(key), lat, lon, method } }];
}

export interface Advert {
  key: string;
  /** Unix seconds, by the node's clock. */
  timestamp: number;
  role?: number;
  name?: string;
  lat?: number;
  lon?: number;
}

/** Each advert is stored once, however many hear it and however often the list that remembers it is read. */
export function advertFacts({ key, timestamp, role = 0, name, lat = 0, lon = 0 }: Advert): Fact[] {
  const attributes = { advertTimestamp: timestamp };
  const identity: Fact = {
    body: { kind: 'identity', entity: entityOfKey(key), name: label(name), role: ROLES[role], attributes },
  };
  return [identity, ...advertised(key, role, lat, lon)].map(({ body }) => ({
    body,
    key: `advert/${timestamp}/${JSON.stringify(body)}`,
    lasting: true,
  }));
}

const MAX_NODES = 40_000;

/** Anyone can send a recorded advert again, signature and all. Only its timestamp gives it away. */
export class AdvertOrder {
  private readonly newest = new RecentMap<string, number>(MAX_NODES);

  /** The stored entity outlasts a restart, but lags behind what is on its way to the store. */
  constructor(private readonly entityOf: (id: string) => Entity | undefined = () => undefined) {}

  /** False if a later advert of that node is known. */
  admit(key: string, timestamp: number, now: number): boolean {
    const entity = entityOfKey(key);
    const stored = this.entityOf(entity)?.attributes?.advertTimestamp;
    // A clock that was far ahead must not shut the node out once it is set right.
    const isLater = (known: unknown): boolean =>
      typeof known === 'number' && known > timestamp && known * SECOND < now + DAY;
    if (isLater(stored) || isLater(this.newest.get(entity))) return false;
    this.newest.set(entity, timestamp);
    return true;
  }
}
