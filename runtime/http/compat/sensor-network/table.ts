import type { DataRecord } from '../../../features/data/export-text.js';
import type { Prunable } from '../../../features/data/prune.js';

/** One of that server's tables, as a view of what the store holds about CBOR nodes. */
export interface Table {
  count(): Promise<number>;
  /** Oldest first, each with the same columns in the same order. */
  read(limit: number): Promise<DataRecord[]>;
  history?: {
    newest(): Promise<number | null>;
    prunable: Prunable;
  };
}
