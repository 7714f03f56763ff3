import { t } from '../../../../i18n/index.js';
import type { Job, Prediction } from './model/prediction.js';
import type { WorkerReport } from './worker.js';

/** Runs `predict` off the page's thread. Aborting ends the worker at once. */
export function predictInWorker(
  job: Job,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<Prediction> {
  signal.throwIfAborted();
  // Relative to the page, which a proxy may serve under any path.
  const worker = new Worker(new URL('assets/coverage-worker.js', document.baseURI));
  return new Promise<Prediction>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason as Error));
    worker.addEventListener('error', () => reject(new Error(t('propagation.workerFailed'))));
    worker.addEventListener('message', ({ data }: MessageEvent<WorkerReport>) =>
      'share' in data ? onProgress(data.share) : resolve(data.prediction),
    );
    worker.postMessage(job);
  }).finally(() => worker.terminate());
}
