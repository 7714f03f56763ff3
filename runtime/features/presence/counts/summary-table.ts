import { sql } from 'kysely';
import { bulkInsert } from '../../../store/bulk-insert.js';
import type { Db, Expirable } from '../../../store/database.js';
import type { Tables } from '../../../store/tables.js';
import type { Span } from './buckets.js';

export type SummaryRow = Tables['presence_summaries'];

/** In place of a scanner: all of them together, where a device that two of them heard counts once. */
export const ALL_SCANNERS = '';

/** Few enough that reading them does not hold up the main thread. */
const ROWS_PER_PAGE = 50;

/**
 * The summaries whose middle is in `span`, oldest first. Going by the middle also finds a place for those that were
 * made in another time zone.
 */
export async function* summariesIn(
  db: Db,
  step: number,
  span: Span,
  scanner = ALL_SCANNERS,
): AsyncGenerator<SummaryRow> {
  for (let from = span.from - step / 2; ;) {
    const page = await db
      .selectFrom('presence_summaries')
      .selectAll()
      .where('step', '=', step)
      .where('scanner', '=', scanner)
      .where('time', '>=', from)
      .where('time', '<', span.to - step / 2)
      .orderBy('time')
      .limit(ROWS_PER_PAGE)
      .execute();
    yield* page;
    if (page.length < ROWS_PER_PAGE) return;
    from = page.at(-1)!.time + 1;
  }
}

export function summariesAt(db: Db, step: number, time: number): Promise<SummaryRow[]> {
  return db
    .selectFrom('presence_summaries')
    .selectAll()
    .where('step', '=', step)
    .where('time', '=', time)
    .execute();
}

export async function saveSummaries(db: Db, rows: SummaryRow[]): Promise<void> {
  await bulkInsert(db, 'presence_summaries', rows, (conflict) =>
    conflict
      .columns(['step', 'time', 'scanner'])
      .doUpdateSet((eb) => ({ signals: eb.ref('excluded.signals') })),
  );
}

export function presenceSummariesOfStep(db: Db, step: number): Expirable {
  const oldest = db.selectFrom('presence_summaries').where('step', '=', step).orderBy('time');
  return {
    oldestTime: async () => (await oldest.select('time').limit(1).executeTakeFirst())?.time,
    expire: async (time, limit) => {
      const keys = oldest.select(['step', 'time', 'scanner']).where('time', '<', time).limit(limit);
      const result = await db
        .deleteFrom('presence_summaries')
        .where(sql<boolean>`(step, time, scanner) in ${keys}`)
        .executeTakeFirstOrThrow();
      return Number(result.numDeletedRows);
    },
  };
}
