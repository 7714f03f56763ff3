import { serveJob } from '../../../support/job-line.js';
import { fitSurvey } from './fit.js';

await serveJob(fitSurvey);
