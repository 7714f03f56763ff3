// How that server spells ids, times and places.
import { type Static, type TObject, type TProperties, Type } from '@sinclair/typebox';
import { type Route, route } from '../../../features/route.js';
import { hasRole, type Role } from '../../../model/api/accounts.js';
import type { Place } from '../../../model/geo.js';
import { SECOND } from '../../../model/time.js';
import { entityOfKey } from '../../../protocols/meshcore/address.js';
import { findPlace } from '../../../protocols/meshcore/observer/coordinates.js';
import { Reply } from '../compat.js';

export const NODE_PREFIX = entityOfKey('');

export const isNode = (entity: string | null | undefined): entity is string =>
  !!entity?.startsWith(NODE_PREFIX);
export const keyOf = (entity: string): string => entity.slice(NODE_PREFIX.length);
export const keyOrNull = (entity?: string): string | null => (isNode(entity) ? keyOf(entity) : null);

export const seconds = (time: number): number => time / SECOND;
export const secondsOrNull = (time: number | null | undefined): number | null =>
  time == null ? null : seconds(time);

export const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

/** It also takes whole numbers of a fraction of a degree, as radios count. */
export const placeOf = (lat: unknown, lon: unknown): Place | undefined => findPlace([{ lat, lon }]);

interface Request<Query> {
  query: Query;
  params: Record<string, string>;
  /** Administrators get the fields that the server hides in production. */
  inFull: boolean;
}

export function view<Query extends TProperties>(
  { query, role = 'viewer', ...named }: { path: string; summary: string; query?: Query; role?: Role },
  answer: (request: Request<Static<TObject<Query>>>) => unknown,
): Route {
  return route(
    { ...named, method: 'get', role, query: Type.Object<TProperties>(query ?? {}), reply: Reply },
    ({ query, params, user }) =>
      answer({ query: query as Static<TObject<Query>>, params, inFull: hasRole(user, 'admin') }),
  );
}
