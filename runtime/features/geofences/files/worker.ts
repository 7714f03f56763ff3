import type { ImportQuery } from '../../../model/geofence.js';
import { serveJob } from '../../../support/job-line.js';
import { previewOf } from './preview.js';

export interface PreviewJob {
  file: Uint8Array;
  query: ImportQuery;
}

await serveJob(({ file, query }: PreviewJob) =>
  previewOf(Buffer.from(file.buffer, file.byteOffset, file.length), query),
);
