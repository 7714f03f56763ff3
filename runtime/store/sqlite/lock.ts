import Sqlite from 'better-sqlite3';
import { codeOf } from '../../model/errors.js';

export const IN_USE = 'another Fieldstation is using it';

/**
 * Two gateways on one database would each trust their own copy of its entities. SQLite's lock on a side file keeps
 * the second out, and unlike a PID file it ends with the process. Returns the function that releases it.
 */
export function lockExclusively(file: string): () => void {
  const lock = new Sqlite(file, { timeout: 0 });
  try {
    lock.pragma('journal_mode = MEMORY');
    lock.exec('begin exclusive');
  } catch (error) {
    lock.close();
    throw codeOf(error) === 'SQLITE_BUSY' ? new Error(IN_USE) : error;
  }
  return () => lock.close();
}
