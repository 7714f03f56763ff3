import { loadCursor, saveCursor } from './cursors.js';
import type { Db } from './database.js';
import type { ObservationRow } from './observation-rows.js';
import type { Digest, Store } from './store.js';

/** Few enough that an alarm which has to wait for them is not late. */
const OBSERVATIONS_PER_STEP = 1000;
/** While there is nothing to write, the cursor is saved only this often, to spare the disk. */
const MAX_UNSAVED = 20_000;

export type DigestWrite = (db: Db) => Promise<void>;

/** Follows some namespaces of the observation log from a saved cursor. Only the writing holds up ingest. */
export abstract class LogDigest implements Digest {
  private saved?: number;
  private done = 0;
  private lastInLine: Promise<unknown> = Promise.resolve();

  constructor(
    protected readonly store: Store,
    private readonly cursor: string,
    private readonly namespaces: string[],
  ) {}

  async catchUp(lastSeq: number): Promise<void> {
    while (this.done < lastSeq) await this.inTurn(() => this.writeNext(lastSeq));
  }

  async keepPace(lastSeq: number): Promise<void> {
    const upTo = this.done + OBSERVATIONS_PER_STEP;
    if (upTo <= lastSeq) await this.catchUp(upTo);
  }

  /** Works out what the rows change, if anything. The write shares its transaction with the cursor. */
  protected abstract prepare(rows: ObservationRow[]): Promise<DigestWrite | undefined>;

  /** A digest is read, changed and written back, so two steps must never overlap. */
  protected inTurn<Result>(step: () => Promise<Result>): Promise<Result> {
    const result = this.lastInLine.then(step);
    this.lastInLine = result.catch(() => undefined);
    return result;
  }

  private async writeNext(lastSeq: number): Promise<void> {
    const { writer } = this.store;
    this.saved ??= this.done = (await loadCursor(writer, this.cursor)) ?? 0;
    if (this.done >= lastSeq) return;
    const upTo = Math.min(lastSeq, this.done + OBSERVATIONS_PER_STEP);
    const write = await this.prepare(await this.readUpTo(upTo));
    if (write || upTo - this.saved >= MAX_UNSAVED) {
      await writer.transaction().execute(async (db) => {
        await write?.(db);
        await saveCursor(db, this.cursor, upTo);
      });
      this.saved = upTo;
    }
    this.done = upTo;
  }

  private readUpTo(seq: number): Promise<ObservationRow[]> {
    return this.store.reader
      .selectFrom('observations')
      .selectAll()
      .where('seq', '>', this.done)
      .where('seq', '<=', seq)
      .where((eb) => eb.or(this.namespaces.map((namespace) => eb('entity', 'like', `${namespace}:%`))))
      .orderBy('seq')
      .execute();
  }
}
