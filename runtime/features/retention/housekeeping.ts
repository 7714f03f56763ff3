import { messageOf } from '../../model/errors.js';
import { MINUTE, SECOND } from '../../model/time.js';
import { Collection } from '../../store/collection.js';
import type { Expirable } from '../../store/database.js';
import type { Store } from '../../store/store.js';
import type { Log } from '../../support/log.js';
import { Task } from '../../support/task.js';
import { type AuditLog, KEEP_MS } from '../audit/audit-log.js';
import { type ClockRecord, expiryTime, observeClock } from './clock-guard.js';
import { retainStep, type RetentionLimits } from './retention.js';

const REST_MS = 30 * SECOND;
const SERIES_REST_MS = 80;
const SAVE_CLOCK_EVERY_MS = 10 * MINUTE;

/** Keeps the series up to date and the store within its limits, in the background. */
export class Housekeeping {
  private readonly task: Task;
  private readonly seriesTask: Task;
  private readonly savedClock: Collection<ClockRecord & { id: string }>;
  private limits?: RetentionLimits;
  private clock?: ClockRecord;
  private clockReadAt = performance.now();
  private clockSavedAt = -Infinity;

  constructor(
    private readonly store: Store,
    private readonly records: Expirable[],
    private readonly audit: AuditLog,
    log: Log,
  ) {
    this.savedClock = new Collection(store.writer, 'clocks', 1);
    this.task = new Task(
      () => this.step(),
      (error) => {
        log.warn(`Housekeeping failed and will be tried again: ${messageOf(error)}`);
        return MINUTE;
      },
    );
    this.seriesTask = new Task(
      () => store.advanceSeries().then(() => SERIES_REST_MS),
      // The other task meets the same fault, and reports it.
      () => MINUTE,
    );
  }

  start(): void {
    this.task.start();
    this.seriesTask.start();
  }

  enforce(limits: RetentionLimits): void {
    this.limits = limits;
    this.task.wake();
  }

  async stop(): Promise<void> {
    await Promise.all([this.task.stop(), this.seriesTask.stop()]);
  }

  private async step(): Promise<number> {
    const clock = await this.readClock();
    if (!this.limits) await this.store.updateSeries();
    else if (await retainStep(this.store, this.limits, clock, this.records)) return 0;
    // Last, since it writes a file, which fails on a disk that the step above has yet to clear.
    return (await this.audit.trim(expiryTime(clock, KEEP_MS))) ? 0 : REST_MS;
  }

  private async readClock(): Promise<ClockRecord> {
    const before = this.clock ?? (await this.savedClock.get('wall'));
    const now = performance.now();
    this.clock = observeClock(before, Date.now(), now - this.clockReadAt);
    this.clockReadAt = now;
    if (now - this.clockSavedAt >= SAVE_CLOCK_EVERY_MS) {
      this.clockSavedAt = now;
      await this.savedClock.put({ ...this.clock, id: 'wall' });
    }
    return this.clock;
  }
}
