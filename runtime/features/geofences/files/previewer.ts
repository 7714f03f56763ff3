import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { codeOf, InputError } from '../../../model/errors.js';
import type { ImportPreview } from '../../../model/geofence.js';
import { builtPath } from '../../../support/paths.js';
import { overLimit } from './limits.js';
import type { Job, Outcome } from './worker.js';

const MAX_IN_LINE = 4;
const MAX_HEAP_MB = 512;
const TIMEOUT_S = 60;

async function runInWorker(job: Job): Promise<ImportPreview> {
  const worker = new Worker(builtPath('runtime/features/geofences/files/worker.js'), {
    workerData: job,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
  });
  try {
    const signal = AbortSignal.timeout(TIMEOUT_S * 1000);
    const [outcome] = (await once(worker, 'message', { signal })) as [Outcome];
    if ('preview' in outcome) return outcome.preview;
    throw new InputError(outcome.code, outcome.message);
  } catch (error) {
    if (codeOf(error) === 'ABORT_ERR') throw overLimit(`can be read in ${TIMEOUT_S} seconds`);
    if (codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY') throw overLimit(`fits in ${MAX_HEAP_MB} MB of memory`);
    throw error;
  } finally {
    await worker.terminate();
  }
}

/**
 * Reads one file at a time, each on a thread of its own. So parsing never holds up an alarm, and the parsers
 * are unloaded when it is done.
 */
export class Previewer {
  private lastInLine: Promise<unknown> = Promise.resolve();
  private inLine = 0;

  async preview(job: Job): Promise<ImportPreview> {
    if (this.inLine >= MAX_IN_LINE)
      throw new InputError('rate_limited', 'Other files are being read: try again in a moment');
    this.inLine++;
    const result = this.lastInLine.then(() => runInWorker(job)).finally(() => this.inLine--);
    this.lastInLine = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }
}
