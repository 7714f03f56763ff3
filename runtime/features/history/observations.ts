import { sql } from 'kysely';
import type { Channel, ObservationQuery } from '../../model/api/history.js';
import { type Page, readPage } from '../../model/api/page.js';
import { type Kind, KINDS, type Observation } from '../../model/observation.js';
import type { Db } from '../../store/database.js';
import { fromRow, type ObservationRow } from '../../store/observation-rows.js';
import { numbersIn } from '../route.js';

const MAX_CHANNELS = 200;

function readKind(db: Db, kind: Kind, query: ObservationQuery, count: number): Promise<ObservationRow[]> {
  const { entity, channel, event, from, to, order, cursor } = query;
  let rows = db.selectFrom('observations').selectAll().where('kind', '=', kind);
  if (entity !== undefined) rows = rows.where('entity', '=', entity);
  if (channel !== undefined) rows = rows.where('channel', '=', channel);
  if (event !== undefined) rows = rows.where(sql`body ->> 'name'`, 'in', event);
  if (from !== undefined) rows = rows.where('time', '>=', from);
  if (to !== undefined) rows = rows.where('time', '<=', to);
  if (cursor !== undefined) {
    const [time, seq] = numbersIn(cursor, 2) as [number, number];
    rows = rows.where((eb) =>
      eb(eb.refTuple('time', 'seq'), order === 'asc' ? '>' : '<', eb.tuple(time, seq)),
    );
  }
  return rows.orderBy('time', order).orderBy('seq', order).limit(count).execute();
}

/** Each kind is read through its own index and the results merged, so no filter has to sort the table. */
export async function listObservations(db: Db, query: ObservationQuery): Promise<Page<Observation>> {
  const kinds = KINDS.filter(
    (kind) =>
      (query.kind ?? kind) === kind &&
      (query.channel === undefined || kind === 'message') &&
      (query.event === undefined || kind === 'event'),
  );
  const direction = query.order === 'asc' ? 1 : -1;
  const read = async (count: number): Promise<ObservationRow[]> =>
    (await Promise.all(kinds.map((kind) => readKind(db, kind, query, count))))
      .flat()
      .sort((a, b) => direction * (a.time - b.time || a.seq - b.seq));
  const { items, next } = await readPage(query.limit, read, ({ time, seq }) => `${time}.${seq}`);
  return { items: items.map(fromRow), next };
}

/** The channels that have messages, the most recently used first. */
export function listChannels(db: Db): Promise<Channel[]> {
  return db
    .selectFrom('observations')
    .select(({ fn }) => ['channel', fn.countAll<number>().as('messages'), fn.max('time').as('lastAt')])
    .where('channel', 'is not', null)
    .$narrowType<{ channel: string }>()
    .groupBy('channel')
    .orderBy('lastAt', 'desc')
    .limit(MAX_CHANNELS)
    .execute();
}
