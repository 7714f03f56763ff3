import { serveJob } from '../../../support/job-line.js';
import { advise } from './advise.js';

serveJob(advise);
