// How that server spells ids, times and zones.
import {
  Optional,
  type Static,
  type TInteger,
  type TObject,
  type TProperties,
  Type,
} from '@sinclair/typebox';
import type { Span } from '../../../features/presence/counts/buckets.js';
import { type Route, route } from '../../../features/route.js';
import { InputError } from '../../../model/errors.js';
import { scannerEntity, type Zone, ZONES } from '../../../model/presence.js';
import type { TimeZone } from '../../../model/time-zone.js';
import { DAY, SECOND } from '../../../model/time.js';
import { localInstant, readClock } from '../../../protocols/presence/times.js';
import { Reply } from '../compat.js';

export const Text = Optional(Type.String({ maxLength: 200 }));
export const Amount = (fallback: number, maximum = 525_600): TInteger =>
  Type.Integer({ minimum: 1, maximum, default: fallback });

export const deviceIdOf = (entity: string): string => entity.slice(scannerEntity('').length);
export const scannerOf = (deviceId?: string): string | undefined =>
  deviceId ? scannerEntity(deviceId) : undefined;
export const zoneNamed = (name?: string): Zone | undefined =>
  ZONES.find((zone) => zone === name?.toLowerCase());

export function refuse(detail: string): never {
  throw new InputError('bad_request', detail);
}

export const readZone = (name?: string): Zone | undefined =>
  name ? (zoneNamed(name) ?? refuse(`Zona inválida: ${name}`)) : undefined;

/** A second beyond now, so that what has just arrived is in it. */
export function lastSpan(ms: number): Span {
  const now = Date.now();
  return { from: Math.max(0, now - ms), to: now + SECOND };
}

/** Without an offset it is the site's time. A `+` that was not escaped in the query arrives as a space. */
export function readTime(text: string, zone: TimeZone): number {
  const clock = readClock(text) ?? readClock(`${text}T00:00`) ?? readClock(text.replace(/ (?=[\d:]+$)/, '+'));
  if (!clock || clock.wallMs < 0) refuse(`Fecha inválida: ${text}`);
  return clock.offsetMs === undefined ? localInstant(clock.wallMs, zone, 0) : clock.wallMs - clock.offsetMs;
}

export const dateOf = (time: number, zone: TimeZone): string => zone.isoString(time).slice(0, 10);

export function addDays(date: string, days: number): string {
  const clock = readClock(`${date}T00:00`) ?? refuse(`Fecha inválida: ${date}`);
  return new Date(clock.wallMs + days * DAY).toISOString().slice(0, 10);
}

/** Both days are included. */
export function daysSpan(first: string, last: string, zone: TimeZone): Span {
  const span = { from: readTime(addDays(first, 0), zone), to: readTime(addDays(last, 1), zone) };
  return span.from < span.to ? span : refuse('start_date no puede ser posterior a end_date');
}

/** A route below `/api/v1` that a viewer reads. */
export function view<Query extends TProperties>(
  path: string,
  summary: string,
  query: Query,
  answer: (query: Static<TObject<Query>>) => unknown,
): Route {
  return route(
    {
      method: 'get',
      path: `/api/v1${path}`,
      summary,
      role: 'viewer',
      query: Type.Object<TProperties>(query),
      reply: Reply,
    },
    (call) => answer(call.query as Static<TObject<Query>>),
  );
}
