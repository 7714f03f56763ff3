import { once } from 'node:events';
import { parentPort, type ResourceLimits, Worker, workerData } from 'node:worker_threads';
import { codeOf, InputError } from '../model/errors.js';
import { SECOND } from '../model/time.js';
import { builtPath } from './paths.js';

/** An error loses its class and code on the way between threads. */
type Outcome<Result> = { result: Result } | { code: string; message: string };

interface JobLimits extends ResourceLimits {
  maxOldGenerationSizeMb: number;
  timeoutS: number;
}

const MAX_IN_LINE = 4;
const USUAL_LIMITS: JobLimits = { maxOldGenerationSizeMb: 512, timeoutS: 60 };

/**
 * Runs heavy jobs one at a time, each on a thread of its own. So they never hold up an alarm, and their code is
 * unloaded when they are done.
 */
export class JobLine<Job, Result> {
  private lastInLine: Promise<unknown> = Promise.resolve();
  private inLine = 0;

  /** `script` is a built file that calls `serveJob`. `overLimit` words the refusal of a job that has more than `what`. */
  constructor(
    private readonly script: string,
    private readonly overLimit: (what: string) => InputError,
    private readonly limits = USUAL_LIMITS,
  ) {}

  async run(job: Job): Promise<Result> {
    if (this.inLine >= MAX_IN_LINE)
      throw new InputError(
        'rate_limited',
        'The gateway is busy with other requests like this: try again in a moment',
      );
    this.inLine++;
    const result = this.lastInLine.then(() => this.runInWorker(job)).finally(() => this.inLine--);
    this.lastInLine = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }

  private async runInWorker(job: Job): Promise<Result> {
    const { timeoutS, ...resourceLimits } = this.limits;
    const worker = new Worker(builtPath(this.script), {
      workerData: job,
      execArgv: [],
      resourceLimits,
    });
    try {
      const signal = AbortSignal.timeout(timeoutS * SECOND);
      const [outcome] = (await once(worker, 'message', { signal })) as [Outcome<Result>];
      if ('result' in outcome) return outcome.result;
      throw new InputError(outcome.code, outcome.message);
    } catch (error) {
      if (codeOf(error) === 'ABORT_ERR') throw this.overLimit(`can be handled in ${timeoutS} seconds`);
      if (codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY')
        throw this.overLimit(`fits in ${resourceLimits.maxOldGenerationSizeMb} MB of memory`);
      throw error;
    } finally {
      await worker.terminate();
    }
  }
}

/** The thread's side. A Buffer in the job arrives as a plain Uint8Array. */
export async function serveJob<Job, Result>(work: (job: Job) => Result | Promise<Result>): Promise<void> {
  try {
    parentPort!.postMessage({ result: await work(workerData as Job) } satisfies Outcome<Result>);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    parentPort!.postMessage({ code: error.code, message: error.message } satisfies Outcome<Result>);
  }
}
