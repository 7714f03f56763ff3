import type { ImportProgress } from '../../model/api/aircraft-registry.js';
import { InputError } from '../../model/errors.js';

const PHASES = ['receiving', 'reading', 'indexing'] as const;
const [PHASE, BYTES, TOTAL_BYTES, ROWS, CANCELLED] = [0, 1, 2, 3, 4];

export const cancellation = (): InputError => new InputError('cancelled', 'The import was cancelled');

/** In memory that the import's thread shares, so that it is told to stop between rows and not killed inside SQLite. */
export class Progress {
  constructor(readonly cells: Int32Array = new Int32Array(new SharedArrayBuffer(4 * (CANCELLED + 1)))) {}

  begin(phase: ImportProgress['phase'], totalBytes: number): void {
    this.cells.set([PHASES.indexOf(phase), phase === 'indexing' ? totalBytes : 0, totalBytes], PHASE);
  }

  addBytes(count: number): void {
    Atomics.add(this.cells, BYTES, count);
  }

  addRow(): void {
    Atomics.add(this.cells, ROWS, 1);
  }

  cancel(): void {
    Atomics.store(this.cells, CANCELLED, 1);
  }

  throwIfCancelled(): void {
    if (Atomics.load(this.cells, CANCELLED)) throw cancellation();
  }

  read(): ImportProgress {
    const at = (index: number): number => Atomics.load(this.cells, index);
    return { phase: PHASES[at(PHASE)]!, bytes: at(BYTES), totalBytes: at(TOTAL_BYTES), rows: at(ROWS) };
  }
}
