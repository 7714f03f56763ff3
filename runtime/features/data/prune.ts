import type { PruneResult } from '../../model/api/data.js';
import type { Expirable } from '../../store/database.js';
import type { Store } from '../../store/store.js';
import { forgetCounts } from './census.js';
import type { TimedRows } from './timed-rows.js';

/** Small steps, so that ingest never waits long for the database. */
const ROWS_PER_STEP = 1000;

export interface Prunable extends Pick<Expirable, 'expire'> {
  /** How many rows `expire` would remove in all. */
  count(before: number): Promise<number>;
}

interface RemovableLog {
  remove(seqs: number[]): Promise<void>;
  dropTail(): void;
}

/** Part of a log. The log itself removes the rows, and with them what depends on them. */
export function prunableIn(log: RemovableLog, rows: TimedRows<unknown>): Prunable {
  return {
    count: (before) => rows.count(before),
    async expire(before, limit) {
      const seqs = await rows.oldestKeys(before, limit);
      await log.remove(seqs);
      if (seqs.length > 0) log.dropTail();
      return seqs.length;
    },
  };
}

/** A summary is older than a moment only if all of its period is. */
export function prunablePeriods(table: Expirable, rows: TimedRows<unknown>, step: number): Prunable {
  const startsBefore = (before: number): number => before - step + 1;
  return {
    count: (before) => rows.count(startsBefore(before)),
    expire: (before, limit) => table.expire(startsBefore(before), limit),
  };
}

/** What arrives while a prune runs is never old, whatever date was asked for. */
export const notAfterNow = (before: number): number => Math.min(before, Date.now());

/** Removes what is older than `before` and hands the space back. It takes at least one step, whatever `budgetMs`. */
export async function prune(
  store: Store,
  table: Prunable,
  before: number,
  budgetMs = Infinity,
): Promise<PruneResult> {
  const deadline = performance.now() + budgetMs;
  let rows = 0;
  let done: boolean;
  do {
    // Summaries outlive the readings, so they must have been made.
    await store.updateSeries();
    const removed = await table.expire(before, ROWS_PER_STEP);
    rows += removed;
    done = removed === 0 && !(await store.database.reclaimSpace());
  } while (!done && performance.now() < deadline);
  forgetCounts(store);
  return { rows, done };
}
