import { serveJob } from '../../../support/job-line.js';
import { type Upload, uploadContent } from './upload.js';
import { type Walk, walkContent } from './walk.js';

export type PartJob = { upload: Upload } | { walk: Walk };

await serveJob((job: PartJob) => ('upload' in job ? uploadContent(job.upload) : walkContent(job.walk)));
