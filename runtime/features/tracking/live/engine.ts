import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf } from '../../../model/errors.js';
import { MINUTE, SECOND } from '../../../model/time.js';
import type { Receiver, TrackingSite } from '../../../model/tracking.js';
import { backoffMs } from '../../../support/backoff.js';
import type { Clocks } from '../../alarms/board.js';
import type { Calibration } from '../engine/calibration.js';
import type { Knowledge, Learner } from '../knowledge.js';
import type { Receivers } from '../receivers.js';
import { EngineThread } from './engine-thread.js';
import type { Answers, HeardSignal, Question, Report } from './messages.js';

export interface EngineOptions {
  learner: Learner;
  receivers: Receivers;
  knowledge: Knowledge;
  clocks: Clocks;
  gatherMs?: number;
  onReport(report: Report): void;
  onFailure(message: string): void;
}

/** A running thread, and what it has been told. */
interface Life {
  thread: EngineThread;
  generation: number;
  receivers?: Receiver[];
  calibration?: Calibration;
  hasUnsaved?: boolean;
}

/** By then, what it knew of each target is stale anyway. */
const IDLE_MS = 30 * MINUTE;
const RESTART = { firstMs: SECOND / 2, maxMs: 30 * SECOND };

/** The locator, on a thread that runs only while there is work, and that starts again if it dies. */
export class Engine {
  private life?: Life;
  private usedAt = 0;
  private failures = 0;
  private pause?: Promise<unknown>;
  private readonly stopped = new AbortController();

  constructor(private readonly options: EngineOptions) {}

  /** Resolves once their estimates have been reported. */
  async hear(signals: HeardSignal[]): Promise<void> {
    await this.ask({ type: 'hear', signals });
    this.failures = 0;
  }

  /** Reports an estimate from all that it has been given of the target. */
  async conclude(target: string): Promise<void> {
    if (this.life) await this.ask({ type: 'hear', signals: [], concludes: target });
  }

  sites(): Promise<TrackingSite[]> {
    return this.ask({ type: 'sites' });
  }

  forget(target: string): void {
    this.life?.thread.tell({ type: 'forget', target });
  }

  /** Call now and then. Saves what was learnt, and ends an idle thread. */
  async maintain(): Promise<void> {
    if (this.options.clocks.monotonic() - this.usedAt > IDLE_MS) await this.retire();
    else if (this.life) await this.save(this.life);
  }

  async stop(): Promise<void> {
    this.stopped.abort();
    await this.pause;
    await this.retire();
  }

  private async ask<Asked extends Question>(question: Asked): Promise<Answers[Asked['type']]> {
    const { receivers, knowledge, clocks } = this.options;
    if (this.life && this.life.generation !== knowledge.generation) this.pause = this.retire();
    await this.pause;
    if (this.stopped.signal.aborted) throw new InputError('unavailable', 'Tracking is stopping');

    const life = (this.life ??= this.start());
    const placed = receivers.placed();
    if (life.receivers !== placed) life.thread.tell({ type: 'place', receivers: (life.receivers = placed) });
    if (life.calibration !== knowledge.calibration) {
      life.thread.tell({ type: 'calibrate', calibration: (life.calibration = knowledge.calibration) });
    }
    this.usedAt = clocks.monotonic();
    const answer = await life.thread.ask(question);
    life.hasUnsaved ||= question.type === 'hear';
    return answer;
  }

  private start(): Life {
    const { learner, knowledge, gatherMs } = this.options;
    const thread = new EngineThread(
      { method: learner.method, learnt: knowledge.learntBy(learner), gatherMs },
      {
        onReport: (report) => this.options.onReport(report),
        onDeath: ({ message }) => {
          if (this.life?.thread !== thread) return;
          this.life = undefined;
          const { signal } = this.stopped;
          this.pause = sleep(backoffMs(++this.failures, RESTART), null, { signal }).catch(() => undefined);
          this.options.onFailure(`${message}. It starts again with the next sighting`);
        },
      },
    );
    return { thread, generation: knowledge.generation };
  }

  private async retire(): Promise<void> {
    const { life } = this;
    if (!life) return;
    this.life = undefined;
    await this.save(life);
    await life.thread.stop();
  }

  private async save(life: Life): Promise<void> {
    const { learner, knowledge } = this.options;
    if (!life.hasUnsaved) return;
    life.hasUnsaved = false;
    try {
      const learnt = await life.thread.ask({ type: 'learnt' });
      if (life.generation === knowledge.generation) await knowledge.remember(learner, learnt);
    } catch (error) {
      life.hasUnsaved = true;
      this.options.onFailure(`Cannot save what tracking has learnt: ${messageOf(error)}`);
    }
  }
}
