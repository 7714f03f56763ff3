import { Readable } from 'node:stream';
import { MASTER_HEADER } from '../../../runtime/simulator/faa-registry.js';

export const master = (...rows) => Buffer.from(MASTER_HEADER + rows.join(''));

/** Resolves with the status once the import has ended. */
export async function importInto(registry, file) {
  await registry.import(Readable.from([Buffer.from(file)]), file.length);
  await registry.settled();
  return registry.status();
}
