import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../model/errors.js';
import type { SavedSchedule, ScheduleRun, ScheduleStep, StepRecord } from '../../model/schedule.js';
import { SECOND } from '../../model/time.js';
import type { Site } from '../site.js';
import { checkHarmless, presentOwner } from './check.js';

type Ending = Extract<ScheduleRun['outcome'], 'stopped' | 'interrupted'>;

/** One run of a schedule: sends its steps in turn, and writes what happens into `run`. */
export class Chain {
  private readonly abort = new AbortController();
  private readonly aborted = once(this.abort.signal, 'abort').then(() => undefined);

  constructor(
    private readonly site: Site,
    private readonly schedule: SavedSchedule,
    private readonly run: ScheduleRun,
    private readonly save: () => Promise<void>,
  ) {}

  /** Never rejects. */
  async play(): Promise<ScheduleRun['outcome']> {
    const { signal } = this.abort;
    try {
      // Stored first, so that no crash can make it run twice.
      await this.save();
      if (this.run.trigger === 'catch-up')
        checkHarmless(this.site, this.schedule, await presentOwner(this.site, this.schedule.owner));
      await this.takeSteps();
    } catch (error) {
      if (!signal.aborted) this.run.detail = messageOf(error);
    }
    if (signal.aborted) return signal.reason as Ending;
    return this.run.detail === undefined ? 'done' : 'failed';
  }

  /** No further step is sent. A command that has been issued takes its course. */
  end(ending: Ending): void {
    this.abort.abort(ending);
  }

  private async takeSteps(): Promise<void> {
    const { steps } = this.schedule;
    for (const [index, step] of steps.entries()) {
      const { status, detail } = await this.take(step);
      if (status === 'failed' || status === 'timeout') {
        this.run.detail ??= `Step ${index + 1}: ${detail ?? 'No answer came'}`;
        if (!step.continueOnFailure) return;
      }
      if (step.pauseS && index < steps.length - 1) {
        await this.save();
        await sleep(step.pauseS * SECOND, undefined, { signal: this.abort.signal });
      }
    }
  }

  private async take({ request }: ScheduleStep): Promise<StepRecord> {
    const { commands } = this.site;
    const owner = await presentOwner(this.site, this.schedule.owner);
    this.abort.signal.throwIfAborted();
    const record: StepRecord = { entity: request.entity, name: request.name };
    this.run.steps.push(record);
    const issuer = {
      via: 'schedule',
      user: this.run.user ?? owner.username,
      from: this.schedule.name,
    } as const;
    try {
      record.command = (await commands.issue(structuredClone(request), issuer, owner)).id;
    } catch (error) {
      return Object.assign(record, { status: 'failed', detail: messageOf(error) });
    }
    await this.save();
    const closed = await Promise.race([commands.closed(record.command), this.aborted]);
    return Object.assign(record, { status: closed?.status, detail: closed?.detail });
  }
}
