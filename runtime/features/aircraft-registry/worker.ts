import { constants, getPriority, setPriority } from 'node:os';
import { serveJob } from '../../support/job-line.js';
import { buildRegistry, type ImportJob } from './build-registry.js';
import { failureOf } from './failure.js';

// So that ingest comes first. Only on Linux is a priority the thread's own.
if (process.platform === 'linux' && getPriority() < constants.priority.PRIORITY_BELOW_NORMAL)
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);

await serveJob((job: ImportJob) =>
  buildRegistry(job).catch((error: unknown) => {
    throw failureOf(error);
  }),
);
