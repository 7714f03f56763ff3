import { sql } from 'kysely';
import { DAY, HOUR } from '../model/time.js';
import { loadCursor, saveCursor } from './cursors.js';
import { type Db, type Expirable, inChunks } from './database.js';
import type { Tables } from './tables.js';

export type Summary = Tables['summaries'];

const CURSOR = 'summaries';
const SAMPLES_PER_STEP = 4000;

export function mergeSummaries(a: Summary, b: Summary): Summary {
  const { min, min_time } = b.min < a.min ? b : a;
  const { max, max_time } = b.max > a.max ? b : a;
  return { ...a, count: a.count + b.count, sum: a.sum + b.sum, min, min_time, max, max_time };
}

function summarise(samples: Tables['samples'][]): Summary[] {
  const summaries = new Map<string, Summary>();
  for (const { metric, time, value } of samples) {
    for (const step of [HOUR, DAY]) {
      const start = time - (time % step);
      const key = `${metric} ${step} ${start}`;
      const single = {
        metric,
        step,
        time: start,
        count: 1,
        sum: value,
        min: value,
        min_time: time,
        max: value,
        max_time: time,
      };
      const known = summaries.get(key);
      summaries.set(key, known ? mergeSummaries(known, single) : single);
    }
  }
  return [...summaries.values()];
}

/** Hourly and daily (UTC) summaries, which outlive the samples. They are made behind ingest, in large batches. */
export class Summaries {
  constructor(private readonly db: Db) {}

  /** Adds the samples of all observations up to `lastSeq`. */
  async catchUp(lastSeq: number): Promise<void> {
    while (await this.db.transaction().execute((db) => this.addNext(db, lastSeq)));
  }

  ofStep(step: number): Expirable {
    const oldest = this.db.selectFrom('summaries').where('step', '=', step).orderBy('time');
    return {
      oldestTime: async () => (await oldest.select('time').limit(1).executeTakeFirst())?.time,
      expire: async (time, limit) => {
        const keys = oldest.select(['metric', 'step', 'time']).where('time', '<', time).limit(limit);
        const result = await this.db
          .deleteFrom('summaries')
          .where(sql<boolean>`(metric, step, time) in ${keys}`)
          .executeTakeFirstOrThrow();
        return Number(result.numDeletedRows);
      },
    };
  }

  /** True if there is more. */
  private async addNext(db: Db, lastSeq: number): Promise<boolean> {
    const cursor = (await loadCursor(db, CURSOR)) ?? 0;
    if (cursor >= lastSeq) return false;
    const pending = db.selectFrom('samples').where('observation', '>', cursor);
    const boundary = await pending
      .select('observation')
      .orderBy('observation')
      .limit(1)
      .offset(SAMPLES_PER_STEP)
      .executeTakeFirst();
    const upTo = Math.min(boundary?.observation ?? lastSeq, lastSeq);
    const samples = await pending.selectAll().where('observation', '<=', upTo).execute();

    for (const chunk of inChunks(summarise(samples))) {
      await db
        .insertInto('summaries')
        .values(chunk)
        .onConflict((conflict) =>
          conflict.columns(['metric', 'step', 'time']).doUpdateSet({
            count: sql`summaries.count + excluded.count`,
            sum: sql`summaries.sum + excluded.sum`,
            min: sql`case when excluded.min < summaries.min then excluded.min else summaries.min end`,
            min_time: sql`case when excluded.min < summaries.min then excluded.min_time else summaries.min_time end`,
            max: sql`case when excluded.max > summaries.max then excluded.max else summaries.max end`,
            max_time: sql`case when excluded.max > summaries.max then excluded.max_time else summaries.max_time end`,
          }),
        )
        .execute();
    }
    await saveCursor(db, CURSOR, upTo);
    return upTo < lastSeq;
  }
}
