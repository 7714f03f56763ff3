import { Worker } from 'node:worker_threads';
import { InputError, messageOf } from '../../../model/errors.js';
import { builtPath } from '../../../support/paths.js';
import type { Answers, FromEngine, Order, Question, Report, Setup } from './messages.js';

const MAX_HEAP_MB = 512;

export interface ThreadListener {
  onReport(report: Report): void;
  onDeath(error: Error): void;
}

/** One life of the engine's thread. When it ends, every open question is refused. */
export class EngineThread {
  private readonly worker: Worker;
  private readonly open = new Map<number, { resolve(answer: unknown): void; reject(error: Error): void }>();
  private asked = 0;
  private ending?: Error;

  constructor(setup: Setup, listener: ThreadListener) {
    this.worker = new Worker(builtPath('runtime/features/tracking/live/worker.js'), {
      workerData: setup,
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
    });
    const die = (cause: string): void => {
      if (!this.ending) listener.onDeath(this.end(cause));
    };
    this.worker
      .on('message', (message: FromEngine) => {
        if (this.ending) return;
        if (!('id' in message)) return listener.onReport(message);
        this.open.get(message.id)?.resolve(message.answer);
        this.open.delete(message.id);
      })
      .on('error', (error) => die(messageOf(error)))
      .on('exit', (code) => die(`its thread ended with code ${code}`));
  }

  tell(order: Order): void {
    this.worker.postMessage(order);
  }

  ask<Asked extends Question>(question: Asked): Promise<Answers[Asked['type']]> {
    if (this.ending) return Promise.reject(this.ending);
    return new Promise((resolve, reject) => {
      this.open.set(++this.asked, { resolve, reject });
      this.worker.postMessage({ ...question, id: this.asked });
    });
  }

  async stop(): Promise<void> {
    this.end('it is no longer needed');
    await this.worker.terminate();
  }

  private end(cause: string): Error {
    this.ending ??= new InputError('unavailable', `The tracking engine stopped: ${cause}`);
    for (const question of this.open.values()) question.reject(this.ending);
    this.open.clear();
    return this.ending;
  }
}
