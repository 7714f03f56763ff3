import type { ScheduleRun } from '../../model/schedule.js';
import { Collection } from '../../store/collection.js';
import type { Db } from '../../store/database.js';

export const MAX_SCHEDULES = 100;
const MAX_RUNS = 30;

/** One document for both, so that a run and the fact that its time is spent are stored together. */
export interface History {
  /** The schedule's. */
  id: string;
  /** Every time up to this one has been run or passed over. */
  spentUntil: number;
  /** Newest first. */
  runs: ScheduleRun[];
}

/** What each schedule has done. Change a `History`, then `save` it. */
export class RunLog {
  private readonly stored: Collection<History>;
  private readonly histories = new Map<string, History>();

  constructor(db: Db) {
    this.stored = new Collection(db, 'schedule-runs', MAX_SCHEDULES);
  }

  async load(scheduleIds: string[]): Promise<void> {
    for (const history of await this.stored.all()) {
      for (const run of history.runs) if (run.outcome === 'running') run.outcome = 'interrupted';
      if (scheduleIds.includes(history.id)) this.histories.set(history.id, history);
      else await this.stored.remove(history.id);
    }
  }

  /** A new one starts at `now`. */
  of(id: string, now: number): History {
    if (!this.histories.has(id)) this.histories.set(id, { id, spentUntil: now, runs: [] });
    return this.histories.get(id)!;
  }

  add({ runs }: History, run: ScheduleRun): void {
    if (runs.unshift(run) <= MAX_RUNS) return;
    const oldest = runs.findLastIndex(({ outcome }) => outcome !== 'running');
    runs.splice(oldest, 1);
  }

  async save(history: History): Promise<void> {
    if (this.histories.get(history.id) === history) await this.stored.put(history);
  }

  async remove(id: string): Promise<void> {
    this.histories.delete(id);
    await this.stored.remove(id);
  }
}
