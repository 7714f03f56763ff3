import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { InputError } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import type { TrackingRequest, TrackingRun } from '../../model/tracking.js';
import { Collection } from '../../store/collection.js';
import type { Store } from '../../store/store.js';
import type { Clocks } from '../alarms/board.js';
import { observeClock } from '../retention/clock-guard.js';
import { Selection } from './selection.js';

export const MAX_RUNS = 100;

type SavedRun = TrackingRun & { savedAt: number };

interface ActiveRun {
  run: TrackingRun;
  /** On the monotonic clock, so that setting the time neither ends a run nor draws it out. */
  deadline: number;
}

/** How long the gateway was off, as far as the wall clock can be believed. */
function downtimeMs(savedAt: number, now: number): number {
  const { skewMs } = observeClock({ wallTime: savedAt, skewMs: 0, steadyMs: 0 }, now, 0);
  return Math.max(0, now - savedAt - skewMs);
}

/** What people and flows have asked to have tracked. */
export class Runs extends EventEmitter<{ change: [] }> {
  private readonly stored: Collection<SavedRun>;
  private readonly active = new Map<string, ActiveRun>();
  private selection = new Selection([]);
  private nextDeadline = Infinity;

  constructor(
    private readonly store: Store,
    private readonly clocks: Clocks,
  ) {
    super();
    this.setMaxListeners(0);
    this.stored = new Collection(store.writer, 'tracking runs', MAX_RUNS);
  }

  /** Infinite while no run is timed. */
  get untilNextEndMs(): number {
    return this.nextDeadline - this.clocks.monotonic();
  }

  async load(): Promise<void> {
    for (const { savedAt, ...run } of await this.stored.all()) {
      const leftMs = (run.endsAt ?? Infinity) - savedAt - downtimeMs(savedAt, this.clocks.wall());
      this.active.set(run.id, { run, deadline: this.clocks.monotonic() + leftMs });
    }
    this.reselect();
  }

  all(): TrackingRun[] {
    return this.current().map((each) => this.describe(each));
  }

  covers(entity: string): boolean {
    if (this.nextDeadline < Infinity && this.untilNextEndMs <= 0) this.reselect();
    return this.selection.has(entity, this.store.entities.tagsOf);
  }

  /** Replaces the run that has this `id`, if there is one. */
  async start(
    { targets, forS }: TrackingRequest,
    by?: string,
    id: string = randomUUID(),
  ): Promise<TrackingRun> {
    if (new Selection([targets]).isEmpty) {
      throw new InputError('invalid', 'A run needs at least one device, tag or network to track');
    }
    await this.removeEnded();
    const started = {
      run: { id, targets, startedAt: this.clocks.wall(), ...(by !== undefined && { by }) },
      deadline: this.clocks.monotonic() + (forS ?? Infinity) * SECOND,
    };
    await this.stored.put(this.toSaved(started));
    this.active.set(id, started);
    this.reselect();
    return this.describe(started);
  }

  /** False if there was no such run. */
  async stop(id: string): Promise<boolean> {
    const run = this.active.get(id);
    if (!run) return false;
    // It goes first, so that a save in the meantime cannot bring it back.
    this.active.delete(id);
    try {
      await this.stored.remove(id);
    } catch (error) {
      this.active.set(id, run);
      throw error;
    } finally {
      this.reselect();
    }
    return true;
  }

  /** Records the time that each has left. */
  async save(): Promise<void> {
    await this.removeEnded();
    const timed = this.current().filter(({ deadline }) => deadline < Infinity);
    if (timed.length > 0) await this.stored.put(...timed.map((each) => this.toSaved(each)));
  }

  private async removeEnded(): Promise<void> {
    for (const [id, { deadline }] of this.active) {
      if (deadline <= this.clocks.monotonic()) await this.stop(id);
    }
  }

  private current(): ActiveRun[] {
    const now = this.clocks.monotonic();
    return [...this.active.values()].filter(({ deadline }) => deadline > now);
  }

  private describe({ run, deadline }: ActiveRun): TrackingRun {
    if (deadline === Infinity) return run;
    return { ...run, endsAt: Math.round(this.clocks.wall() + deadline - this.clocks.monotonic()) };
  }

  private toSaved(run: ActiveRun): SavedRun {
    return { ...this.describe(run), savedAt: this.clocks.wall() };
  }

  private reselect(): void {
    const current = this.current();
    this.selection = new Selection(current.map(({ run }) => run.targets));
    this.nextDeadline = Math.min(...current.map(({ deadline }) => deadline));
    this.emit('change');
  }
}
