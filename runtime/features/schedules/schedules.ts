import type { User } from '../../model/api/accounts.js';
import { InputError, messageOf } from '../../model/errors.js';
import type { SavedSchedule, Schedule, ScheduleRun, ScheduleSettings } from '../../model/schedule.js';
import { SECOND } from '../../model/time.js';
import { Collection } from '../../store/collection.js';
import { Task } from '../../support/task.js';
import type { Clocks } from '../alarms/board.js';
import { notFound } from '../route.js';
import type { Site } from '../site.js';
import { Chain } from './chain.js';
import { checkHarmless, checkSteps } from './check.js';
import { judge, openFrom } from './due.js';
import { type History, MAX_SCHEDULES, RunLog } from './run-log.js';
import { Timetable } from './timetable.js';

/** After the start, the flows and their links get this long to come up. It is also the least time between runs. */
const REST_MS = 30 * SECOND;
const SYSTEM_CLOCKS: Clocks = { wall: () => Date.now(), monotonic: () => performance.now() };

interface Entry {
  schedule: SavedSchedule;
  timetable: Timetable;
  history: History;
  nextAt?: number;
  /** On the monotonic clock. */
  restsUntil: number;
  running?: { chain: Chain; ended: Promise<void> };
}

/** A site's schedules, and the loop that runs them. */
export class Schedules {
  private readonly stored: Collection<SavedSchedule>;
  private readonly log: RunLog;
  private readonly entries = new Map<string, Entry>();
  private readonly startedAt: number;
  private readonly task = new Task(
    () => this.startDue().then(() => SECOND),
    (error) => {
      this.warn(error);
      return REST_MS;
    },
  );

  constructor(
    private readonly site: Site,
    private readonly clocks = SYSTEM_CLOCKS,
  ) {
    this.stored = new Collection(site.store.writer, 'schedules', MAX_SCHEDULES);
    this.log = new RunLog(site.store.writer);
    this.startedAt = clocks.monotonic();
  }

  async load(): Promise<void> {
    const schedules = await this.stored.all();
    await this.log.load(schedules.map(({ id }) => id));
    for (const schedule of schedules) this.enter(schedule, new Timetable(schedule));
    this.task.start();
  }

  async stop(): Promise<void> {
    await this.task.stop();
    const running = [...this.entries.values()].flatMap((entry) => entry.running ?? []);
    for (const { chain } of running) chain.end('interrupted');
    await Promise.all(running.map(({ ended }) => ended));
  }

  all(): Schedule[] {
    return [...this.entries.keys()].map((id) => this.get(id));
  }

  /** This and the others that take an id throw `not_found`. */
  get(id: string): Schedule {
    const { schedule, nextAt, history } = this.entry(id);
    const lastRun = history.runs.find(({ outcome }) => outcome === 'running') ?? history.runs[0];
    return { ...schedule, nextRunAt: (schedule.enabled ? nextAt : null) ?? null, lastRun };
  }

  runs(id: string): ScheduleRun[] {
    return this.entry(id).history.runs;
  }

  /** Creates or replaces one, if this user could send its steps, and makes them its owner. */
  async save(id: string, settings: ScheduleSettings, user: User): Promise<void> {
    if (settings.graceS > 0) checkHarmless(this.site, settings, user);
    else checkSteps(this.site, settings.steps, user);
    await this.put({ ...settings, id, owner: user.username });
  }

  /** Stores one without looking at its steps. Times that have passed are not made up. */
  async put(schedule: SavedSchedule): Promise<void> {
    const timetable = new Timetable(schedule);
    timetable.upcoming(this.clocks.wall(), 1);
    await this.stored.put(schedule);
    const wasEnabled = this.entries.get(schedule.id)?.schedule.enabled;
    const entry = this.enter(schedule, timetable);
    if (wasEnabled && !schedule.enabled) entry.running?.chain.end('stopped');
    this.spend(entry, this.clocks.wall());
    await this.log.save(entry.history);
  }

  /** Switching off always works, even if its steps could no longer be sent. */
  setEnabled(id: string, enabled: boolean, user: User): Promise<void> {
    const schedule = { ...this.entry(id).schedule, enabled };
    return enabled ? this.save(id, schedule, user) : this.put(schedule);
  }

  async remove(id: string): Promise<void> {
    const entry = this.entry(id);
    await this.stored.remove(id);
    this.entries.delete(id);
    entry.running?.chain.end('stopped');
    await this.log.remove(id);
  }

  /** Also one that is switched off. The user needs the role for its steps, as its owner does. */
  runNow(id: string, user: User): ScheduleRun {
    const entry = this.entry(id);
    if (entry.running) throw new InputError('conflict', 'The schedule is still running');
    checkSteps(this.site, entry.schedule.steps, user);
    return this.start(entry, { trigger: 'user', user: user.username });
  }

  /** Called every second. It looks at the wall clock afresh, so it has no timer that a jump could mislead. */
  async startDue(): Promise<void> {
    for (const entry of this.entries.values()) {
      const now = this.clocks.wall();
      if (openFrom(entry.history, now) !== entry.history.spentUntil) this.spend(entry, now);
      const { schedule, nextAt = Infinity, restsUntil } = entry;
      if (schedule.enabled && nextAt <= now && this.clocks.monotonic() >= restsUntil)
        await this.meet(entry, nextAt, now);
    }
  }

  private async meet(entry: Entry, firstDue: number, now: number): Promise<void> {
    const { schedule, timetable, history } = entry;
    const moment = { now, upMs: this.clocks.monotonic() - this.startedAt, graceMs: schedule.graceS * SECOND };
    const { missedAt, run } = judge(timetable, history, firstDue, moment);
    const passOver = (outcome: ScheduleRun['outcome'], dueAt?: number): void =>
      this.log.add(history, { trigger: 'time', dueAt, startedAt: now, endedAt: now, outcome, steps: [] });

    this.spend(entry, now);
    if (missedAt !== undefined) passOver('missed', missedAt);
    if (run && !entry.running) {
      entry.restsUntil = this.clocks.monotonic() + REST_MS;
      this.start(entry, run);
      return;
    }
    if (run) passOver('overlapped', run.dueAt);
    await this.log.save(history);
  }

  private start(entry: Entry, cause: Pick<ScheduleRun, 'trigger' | 'dueAt' | 'user'>): ScheduleRun {
    const run: ScheduleRun = { ...cause, startedAt: this.clocks.wall(), outcome: 'running', steps: [] };
    const save = (): Promise<void> => this.log.save(entry.history);
    this.log.add(entry.history, run);
    const chain = new Chain(this.site, entry.schedule, run, save);
    const ended = chain.play().then((outcome) => {
      Object.assign(run, { outcome, endedAt: this.clocks.wall() });
      entry.running = undefined;
      return save().catch((error: unknown) => this.warn(error));
    });
    entry.running = { chain, ended };
    return run;
  }

  private enter(schedule: SavedSchedule, timetable: Timetable): Entry {
    const history = this.log.of(schedule.id, this.clocks.wall());
    const current = { schedule, timetable, history, nextAt: timetable.after(history.spentUntil) };
    const entry = Object.assign(
      this.entries.get(schedule.id) ?? { restsUntil: this.startedAt + REST_MS },
      current,
    );
    this.entries.set(schedule.id, entry);
    return entry;
  }

  private spend(entry: Entry, now: number): void {
    entry.history.spentUntil = Math.max(now, openFrom(entry.history, now));
    entry.nextAt = entry.timetable.after(entry.history.spentUntil);
  }

  private entry(id: string): Entry {
    return this.entries.get(id) ?? notFound(`schedule ${id}`);
  }

  private warn(error: unknown): void {
    this.site.options.log.warn(`Cannot record a schedule's run: ${messageOf(error)}`);
  }
}
