import { serveJob } from '../../../support/job-line.js';
import { advise } from './advise.js';

await serveJob(advise);
