// Lines have no numbers, so only their content and their time can tell a copy from news.
import { distanceM } from '../../../model/geo.js';
import { restrictionsOf } from '../../../model/restrictions.js';
import { SECOND } from '../../../model/time.js';
import { RecentMap } from '../../shared/recent-map.js';
import type { Delivery } from '../delivery.js';
import type { Fact } from './fact.js';

const MAX_REMEMBERED = 20_000;
const BY_ANOTHER_ROUTE_MS = 15 * SECOND;
/** Any later, and the detector has said it again. */
const BY_THE_SAME_ROUTE_MS = SECOND;
/** Less than this is the wander of a GPS that stands still. */
const MOVED_M = 5;

/** Gives all copies of a fact the time of the first. */
export class Copies {
  private readonly seen = new RecentMap<string, { first: number; routes: Map<string, number> }>(
    MAX_REMEMBERED,
  );

  firstTimeOf(key: string, { route, time }: Delivery): number {
    let known = this.seen.get(key);
    const before = known?.routes.get(route) ?? time;
    if (
      !known ||
      Math.abs(time - known.first) > BY_ANOTHER_ROUTE_MS ||
      Math.abs(time - before) > BY_THE_SAME_ROUTE_MS
    )
      this.seen.set(key, (known = { first: time, routes: new Map() }));
    if (!known.routes.has(route)) known.routes.set(route, time);
    return known.first;
  }
}

type Body = Fact['body'];

function adds(body: Body, known: Body): boolean {
  if (body.kind === 'position' && known.kind === 'position') return distanceM(body, known) >= MOVED_M;
  if (body.kind !== 'identity' || known.kind !== 'identity') return true;
  if (body.name !== undefined && body.name !== known.name) return true;
  return Object.entries(body.attributes ?? {}).some(([name, value]) => value !== known.attributes?.[name]);
}

function merged(body: Body, known: Body | undefined): Body {
  if (body.kind !== 'identity') return { ...body };
  const older = known?.kind === 'identity' ? known : undefined;
  return { ...older, ...body, attributes: { ...older?.attributes, ...body.attributes } };
}

/** Holds back the places and identities that line after line repeats. */
export class StandingFacts {
  private readonly told = new RecentMap<string, { body: Body; time: number }>(MAX_REMEMBERED);

  isNews({ body, standsMs }: Fact, { time, source }: Delivery, replay: boolean): boolean {
    if (standsMs === undefined) return true;
    const subject = `${body.kind}/${body.entity}/${restrictionsOf(source)}`;
    const told = this.told.get(subject);
    // What was made of a replayed line may never have reached the store.
    const stands = told && Math.abs(time - told.time) < standsMs && !(replay && time <= told.time);
    if (stands && !adds(body, told.body)) return false;
    this.told.set(subject, { body: merged(body, stands ? told.body : undefined), time });
    return true;
  }
}
