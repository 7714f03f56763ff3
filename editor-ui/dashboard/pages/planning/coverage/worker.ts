import { type Job, predict, type Prediction } from './model/prediction.js';

export type WorkerReport = { share: number } | { prediction: Prediction };

const report = (message: WorkerReport): void => postMessage(message);

addEventListener('message', ({ data: job }: MessageEvent<Job>) => {
  let reportedPercent = 0;
  const prediction = predict(job, (share) => {
    const percent = Math.floor(100 * share);
    if (percent > reportedPercent) report({ share });
    reportedPercent = percent;
  });
  report({ prediction });
});
