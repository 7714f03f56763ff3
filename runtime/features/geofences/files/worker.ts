import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../../model/errors.js';
import type { ImportPreview, ImportQuery } from '../../../model/geofence.js';
import { previewOf } from './preview.js';

export interface Job {
  file: Uint8Array;
  query: ImportQuery;
}

/** An error loses its class and code on the way between threads. */
export type Outcome = { preview: ImportPreview } | { code: string; message: string };

function outcomeOf({ file, query }: Job): Outcome {
  try {
    return { preview: previewOf(Buffer.from(file.buffer, file.byteOffset, file.length), query) };
  } catch (error) {
    if (error instanceof InputError) return { code: error.code, message: error.message };
    throw error;
  }
}

parentPort!.postMessage(outcomeOf(workerData as Job));
