import { sql } from 'kysely';
import { KINDS, type Observation } from '../model/observation.js';
import { Batcher, waitWhile } from '../support/batcher.js';
import { AppendLog } from './append-log.js';
import { bulkInsert } from './bulk-insert.js';
import { OccupiedWindows, withoutCopies } from './copies.js';
import type { Counters } from './counters.js';
import type { Db, Expirable } from './database.js';
import type { Entities } from './entities.js';
import { type NewObservationRow, type ObservationRow, toRow } from './observation-rows.js';

/** An observation on its way in. */
export interface Submission {
  observation: Observation;
  /** Its `seq` is set by the commit, if the observation was new. */
  row: NewObservationRow & { seq?: number };
}

/** Throws `InputError` for what cannot be stored. `frame` is the journal entry that it came from. */
export function submissionOf(observation: Observation, frame?: number): Submission {
  return { observation, row: toRow(observation, frame) };
}

export const wasNew = ({ row }: Submission): boolean => row.seq !== undefined;

/** Readers of the logs wait while this many observations are on their way to the disk. */
const BUSY_BACKLOG = 16_384;
/** Longer than a writer's pause between attempts, so that nothing piles up in memory while the disk is full. */
const BUSY_AFTER_FAILURE_MS = 3000;

/** A commit rewrites the same index pages whatever its size, so in a flood it waits for a full batch or a lull. */
const FLOOD_BATCH = 500;
const FULL_BATCH = 6000;
const LULL_MS = 30;
const LONGEST_GATHER_MS = 400;

/** Every observation, once. Entities change in the same transaction. */
export class ObservationLog extends AppendLog<ObservationRow> implements Expirable {
  private readonly batcher: Batcher<Submission> = new Batcher<Submission>(
    (batch) => this.write(batch),
    () =>
      waitWhile(
        () => this.flooded && this.batcher.backlog < FULL_BATCH && this.stillArriving(),
        LONGEST_GATHER_MS,
      ),
  );
  private readonly windows = new OccupiedWindows();
  private lastAddAt = 0;
  private failingUntil = 0;

  constructor(
    private readonly db: Db,
    private readonly counters: Counters,
    private readonly entities: Entities,
  ) {
    super();
  }

  /** A commit failed a moment ago. */
  get failing(): boolean {
    return performance.now() < this.failingUntil;
  }

  get backlog(): number {
    return this.batcher.backlog;
  }

  get flooded(): boolean {
    return this.batcher.lastSize >= FLOOD_BATCH;
  }

  get busy(): boolean {
    return this.batcher.backlog >= BUSY_BACKLOG || this.failing;
  }

  async load(): Promise<void> {
    const last = await this.db
      .selectFrom('observations')
      .select('seq')
      .orderBy('seq', 'desc')
      .limit(1)
      .executeTakeFirst();
    this.startAfter(last?.seq ?? 0);
  }

  /** Resolves after the commit. After a failure, the same submissions may be tried again. */
  async add(submissions: Submission[]): Promise<void> {
    this.lastAddAt = performance.now();
    await Promise.all(new Set(submissions.map((submission) => this.batcher.add(submission))));
  }

  async oldestTime(): Promise<number | undefined> {
    return (await this.oldest(Number.MAX_SAFE_INTEGER, 1))[0]?.time;
  }

  async expire(time: number, limit: number): Promise<number> {
    const rows = await this.oldest(time, limit);
    await this.remove(rows.map(({ seq }) => seq));
    return rows.length;
  }

  async remove(seqs: number[]): Promise<void> {
    if (seqs.length === 0) return;
    await this.db.transaction().execute(async (db) => {
      await db.deleteFrom('samples').where('observation', 'in', seqs).execute();
      const keys = db.selectFrom('observations').select(['time', 'seq']).where('seq', 'in', seqs);
      await db
        .deleteFrom('detections')
        .where(sql<boolean>`(time, observation) in ${keys}`)
        .execute();
      await db.deleteFrom('observations').where('seq', 'in', seqs).execute();
    });
  }

  idle(): Promise<void> {
    return this.batcher.idle();
  }

  protected readStored(afterSeq: number, limit: number): Promise<ObservationRow[]> {
    return this.db
      .selectFrom('observations')
      .selectAll()
      .where('seq', '>', afterSeq)
      .orderBy('seq')
      .limit(limit)
      .execute();
  }

  protected bytesOf({ body }: ObservationRow): number {
    return body.length;
  }

  private stillArriving(): boolean {
    return performance.now() - this.lastAddAt < LULL_MS;
  }

  private async oldest(before: number, limit: number): Promise<{ seq: number; time: number }[]> {
    const byKind = await Promise.all(
      KINDS.map((kind) =>
        this.db
          .selectFrom('observations')
          .select(['seq', 'time'])
          .where('kind', '=', kind)
          .where('time', '<', before)
          .orderBy('time')
          .limit(limit)
          .execute(),
      ),
    );
    return byKind
      .flat()
      .sort((a, b) => a.time - b.time)
      .slice(0, limit);
  }

  private async write(submissions: Submission[]): Promise<void> {
    const { stored, states } = await this.counters
      .transaction(async (db, count) => {
        const stored = await this.insert(db, await withoutCopies(db, submissions, this.windows));
        const { states, refused } = await this.entities.fold(
          db,
          stored.map(({ observation }) => observation),
        );

        for (const kind of KINDS)
          count('observations', kind, stored.filter(({ row }) => row.kind === kind).length);
        count('totals', 'duplicates', submissions.length - stored.length);
        count('dropped', 'entities', refused);
        return { stored, states };
      })
      .catch((error: unknown) => {
        for (const { row } of submissions) delete row.seq;
        this.failingUntil = performance.now() + BUSY_AFTER_FAILURE_MS;
        throw error;
      });
    this.entities.publish(states);
    this.announce(stored.map(({ row }) => row as ObservationRow));
  }

  /** Returns those whose id was new, with `row.seq` set. */
  private async insert(db: Db, submissions: Submission[]): Promise<Submission[]> {
    const rows = submissions.map(({ row }) => row);
    const seqs = await bulkInsert(db, 'observations', rows, (conflict) => conflict.column('id').doNothing());
    return submissions.filter(({ row }, index) => seqs[index] && (row.seq = seqs[index]));
  }
}
