import type { Omission, WalkRequest } from '../../../model/api/survey.js';
import type { Kind, Observation, Position } from '../../../model/observation.js';
import type { Signal } from '../../../model/tracking.js';
import type { Db } from '../../../store/database.js';
import { listObservations } from '../../history/observations.js';
import type { TimedPlace } from '../files/truth.js';
import { signalOf } from '../signal.js';
import { omitted } from './content.js';

const ROWS_PER_PAGE = 1000;
/** A fix that is blurred on purpose says so in its accuracy. */
const MAX_FIX_ERROR_M = 30;

export interface Excerpt<Item> {
  /** The oldest first. */
  items: Item[];
  omissions: Omission[];
}

interface Reading<Item> {
  kind: Kind;
  take: (observation: Observation) => Item | undefined;
  /** Why the others are left out. */
  cause: Omission['cause'];
}

/** From the newest `limit` observations, a page at a time so that ingest goes on in between. */
async function read<Item>(
  db: Db,
  { entity, from, to }: WalkRequest,
  limit: number,
  { kind, take, cause }: Reading<Item>,
): Promise<Excerpt<Item>> {
  const items: Item[] = [];
  let rows = 0;
  let cursor: string | undefined;
  do {
    const page = await listObservations(db, {
      entity,
      from,
      to,
      kind,
      cursor,
      order: 'desc',
      limit: ROWS_PER_PAGE,
    });
    items.push(...page.items.flatMap((observation) => take(observation) ?? []));
    rows += page.items.length;
    cursor = page.next ?? undefined;
  } while (cursor && rows < limit);
  const omissions = omitted(cause, rows - items.length);
  if (cursor) omissions.push({ cause: 'over_limit', examples: [] });
  return { items: items.reverse(), omissions };
}

function gpsFixOf(observation: Observation): TimedPlace | undefined {
  const { time, lat, lon, method, accuracyM = 0, secondHand } = observation as Position;
  return method === 'gps' && accuracyM <= MAX_FIX_ERROR_M && !secondHand ? { time, lat, lon } : undefined;
}

export function storedSignals(db: Db, range: WalkRequest, limit: number): Promise<Excerpt<Signal>> {
  return read(db, range, limit, { kind: 'sighting', take: signalOf, cause: 'not_direct' });
}

export function storedFixes(db: Db, range: WalkRequest, limit: number): Promise<Excerpt<TimedPlace>> {
  return read(db, range, limit, { kind: 'position', take: gpsFixOf, cause: 'poor_fix' });
}
