import type { Kysely } from 'kysely';
import type { Tables } from './tables.js';

export type Db = Kysely<Tables>;

/** What differs between database engines. All other SQL is portable. */
export interface Database {
  /** For writes and short reads. Ingest waits behind whatever runs here. */
  readonly writer: Db;
  /** For queries that may take long. */
  readonly reader: Db;
  usedBytes(): Promise<number>;
  /** Hands some freed space back to the disk. True if there is more. */
  reclaimSpace(): Promise<boolean>;
  /** Makes a complete copy and says where it is. */
  backUp(name: string): Promise<string>;
  close(): Promise<void>;
}

/** What retention needs of a table that ages. */
export interface Expirable {
  oldestTime(): Promise<number | undefined>;
  /** Removes up to `limit` of the oldest rows from before `time`, and says how many. */
  expire(time: number, limit: number): Promise<number>;
}
