import { sql } from 'kysely';
import { DAY, HOUR } from '../model/time.js';
import { bulkInsert } from './bulk-insert.js';
import type { Db, Expirable } from './database.js';
import type { Tables } from './tables.js';

/** Of one hour or one UTC day. Summaries outlive the samples. */
export type Summary = Tables['summaries'];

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

export async function addToSummaries(db: Db, samples: Tables['samples'][]): Promise<void> {
  await bulkInsert(db, 'summaries', summarise(samples), (conflict) =>
    conflict.columns(['metric', 'step', 'time']).doUpdateSet({
      count: sql`summaries.count + excluded.count`,
      sum: sql`summaries.sum + excluded.sum`,
      min: sql`case when excluded.min < summaries.min then excluded.min else summaries.min end`,
      min_time: sql`case when excluded.min < summaries.min then excluded.min_time else summaries.min_time end`,
      max: sql`case when excluded.max > summaries.max then excluded.max else summaries.max end`,
      max_time: sql`case when excluded.max > summaries.max then excluded.max_time else summaries.max_time end`,
    }),
  );
}

export function summariesOfStep(db: Db, step: number): Expirable {
  const oldest = db.selectFrom('summaries').where('step', '=', step).orderBy('time');
  return {
    oldestTime: async () => (await oldest.select('time').limit(1).executeTakeFirst())?.time,
    expire: async (time, limit) => {
      const keys = oldest.select(['metric', 'step', 'time']).where('time', '<', time).limit(limit);
      const result = await db
        .deleteFrom('summaries')
        .where(sql<boolean>`(metric, step, time) in ${keys}`)
        .executeTakeFirstOrThrow();
      return Number(result.numDeletedRows);
    },
  };
}
