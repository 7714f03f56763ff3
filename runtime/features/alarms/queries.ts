import { sql } from 'kysely';
import type { Alarm, AlarmChange } from '../../model/alarm.js';
import type { AlarmQuery } from '../../model/api/alarms.js';
import { type Page, readPage } from '../../model/api/page.js';
import type { Db } from '../../store/database.js';
import { numbersIn } from '../route.js';
import { searchTextOf } from './alarm-log.js';
import type { AlarmBoard } from './board.js';

interface Position {
  raisedAt: number;
  id: string;
}

const MAX_LOG_LINES = 1000;

const OPEN_STATES: Record<string, ((alarm: Alarm) => boolean) | undefined> = {
  open: () => true,
  active: ({ active }) => active,
  unacknowledged: ({ acknowledged }) => !acknowledged,
  shelved: ({ shelvedUntil }) => shelvedUntil !== undefined,
};

const newestFirst = (a: Position, b: Position): number =>
  b.raisedAt - a.raisedAt || (a.id < b.id ? 1 : a.id > b.id ? -1 : 0);

function positionOf(cursor: string): Position {
  const [time = '', ...id] = cursor.split('/');
  return { raisedAt: numbersIn(time, 1)[0]!, id: id.join('/') };
}

function matches(alarm: Alarm, { level, entity, search, from = 0, to = Infinity }: AlarmQuery): boolean {
  return (
    (!level || alarm.level === level) &&
    (!entity || alarm.entity === entity) &&
    (!search || searchTextOf(alarm).includes(search.toLowerCase())) &&
    alarm.raisedAt >= from &&
    alarm.raisedAt <= to
  );
}

async function readClosed(
  db: Db,
  query: AlarmQuery,
  after: Position | undefined,
  count: number,
): Promise<Alarm[]> {
  const { level, entity, search, from, to } = query;
  // As an expression, so that the planner walks the index on time and not the one on closing.
  let rows = db
    .selectFrom('alarms')
    .select('body')
    .where(sql<boolean>`coalesce(closed_at, -1) >= 0`);
  if (level) rows = rows.where('level', '=', level);
  if (entity) rows = rows.where('entity', '=', entity);
  if (search)
    rows = rows.where(sql<boolean>`replace(search_text, ${search.toLowerCase()}, '') != search_text`);
  if (from !== undefined) rows = rows.where('raised_at', '>=', from);
  if (to !== undefined) rows = rows.where('raised_at', '<=', to);
  if (after)
    rows = rows.where((eb) => eb(eb.refTuple('raised_at', 'id'), '<', eb.tuple(after.raisedAt, after.id)));
  const found = await rows.orderBy('raised_at', 'desc').orderBy('id', 'desc').limit(count).execute();
  return found.map(({ body }) => JSON.parse(body) as Alarm);
}

/** Newest first. Open alarms come from memory, so they can be listed while the disk fails. */
export async function listAlarms(db: Db, board: AlarmBoard, query: AlarmQuery): Promise<Page<Alarm>> {
  const { state, cursor } = query;
  const after = cursor === undefined ? undefined : positionOf(cursor);
  const isInState = OPEN_STATES[state ?? 'open'];
  const open = board
    .open()
    .filter(
      (alarm) => isInState?.(alarm) && matches(alarm, query) && (!after || newestFirst(after, alarm) < 0),
    );
  const read = async (count: number): Promise<Alarm[]> => {
    const closed = !state || state === 'closed' ? await readClosed(db, query, after, count) : [];
    // One may have closed in the meantime.
    return [...new Map([...open, ...closed].map((alarm) => [alarm.id, alarm])).values()].sort(newestFirst);
  };
  return readPage(query.limit, read, ({ raisedAt, id }) => `${raisedAt}/${id}`);
}

export async function findStoredAlarm(db: Db, id: string): Promise<Alarm | undefined> {
  const row = await db.selectFrom('alarms').select('body').where('id', '=', id).executeTakeFirst();
  return row && (JSON.parse(row.body) as Alarm);
}

/** Oldest first. */
export async function readAlarmLog(db: Db, id: string, cursor = '0'): Promise<Page<AlarmChange>> {
  const lines = db
    .selectFrom('alarm_log')
    .select(['seq', 'body'])
    .where('alarm', '=', id)
    .where('seq', '>', numbersIn(cursor, 1)[0]!);
  const { items, next } = await readPage(
    MAX_LOG_LINES,
    (count) => lines.orderBy('seq').limit(count).execute(),
    ({ seq }) => String(seq),
  );
  return { items: items.map(({ body }) => JSON.parse(body) as AlarmChange), next };
}
