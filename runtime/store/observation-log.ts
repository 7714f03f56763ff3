import { neighbouringIds, REPEAT_WINDOW_MS } from '../model/fact-ids.js';
import { KINDS, type Observation } from '../model/observation.js';
import { Batcher } from '../support/batcher.js';
import { AppendLog } from './append-log.js';
import type { Counters } from './counters.js';
import { type Db, type Expirable, inChunks } from './database.js';
import type { Entities } from './entities.js';
import { type NewObservationRow, type ObservationRow, toRow } from './observation-rows.js';
import type { Samples } from './samples.js';

interface Candidate {
  observation: Observation;
  row: NewObservationRow;
  /** Set once it has been inserted. */
  seq?: number;
}

/** Readers of the logs wait while this many observations are on their way to the disk. */
const BUSY_BACKLOG = 8192;
/** Longer than a writer's pause between attempts, so that nothing piles up in memory while the disk is full. */
const BUSY_AFTER_FAILURE_MS = 3000;

/** Every observation, once. Entities and series change in the same transaction. */
export class ObservationLog extends AppendLog<ObservationRow> implements Expirable {
  private readonly batcher = new Batcher<Candidate, boolean>((candidates) => this.write(candidates));
  private failingUntil = 0;

  constructor(
    private readonly db: Db,
    private readonly counters: Counters,
    private readonly entities: Entities,
    private readonly samples: Samples,
  ) {
    super();
  }

  get busy(): boolean {
    return this.batcher.backlog >= BUSY_BACKLOG || performance.now() < this.failingUntil;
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

  /** Resolves after the commit: true if it was new. `frame` is the journal entry that it came from. */
  add(observation: Observation, frame?: number): Promise<boolean> {
    return this.batcher.add({ observation, row: toRow(observation, frame) });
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

  private async write(candidates: Candidate[]): Promise<boolean[]> {
    const { stored, states } = await this.counters
      .transaction(async (db, count) => {
        const stored = await this.insert(db, await this.withoutCopies(db, candidates));
        const { states, refused } = await this.entities.fold(
          db,
          stored.map(({ observation }) => observation),
        );
        await this.samples.insert(db, stored, states);

        for (const kind of KINDS)
          count('observations', kind, stored.filter(({ row }) => row.kind === kind).length);
        count('totals', 'duplicates', candidates.length - stored.length);
        count('dropped', 'entities', refused);
        return { stored, states };
      })
      .catch((error: unknown) => {
        this.samples.forgetMetricIds();
        this.failingUntil = performance.now() + BUSY_AFTER_FAILURE_MS;
        throw error;
      });
    this.entities.publish(states);
    this.announce(stored.map(({ seq, row }) => ({ seq, ...row })));
    return candidates.map(({ seq }) => seq !== undefined);
  }

  /** Drops repeats within the batch, and copies that are stored under a neighbouring id. */
  private async withoutCopies(db: Db, candidates: Candidate[]): Promise<Candidate[]> {
    const neighbours = candidates.map(({ row }) => neighbouringIds(row.id));
    const times = new Map<string, number>();
    for (const ids of inChunks(neighbours.flat(), 2048)) {
      const rows = await db
        .selectFrom('observations')
        .select(['id', 'time'])
        .where('id', 'in', ids)
        .execute();
      rows.forEach(({ id, time }) => times.set(id, time));
    }
    return candidates.filter(({ row }, index) => {
      const isNear = (id: string): boolean =>
        Math.abs((times.get(id) ?? Infinity) - row.time) <= REPEAT_WINDOW_MS;
      if (times.has(row.id) || neighbours[index]!.some(isNear)) return false;
      times.set(row.id, row.time);
      return true;
    });
  }

  private async insert(db: Db, candidates: Candidate[]): Promise<Required<Candidate>[]> {
    for (const chunk of inChunks(candidates)) {
      const inserted = await db
        .insertInto('observations')
        .values(chunk.map(({ row }) => row))
        .onConflict((conflict) => conflict.column('id').doNothing())
        .returning(['seq', 'id'])
        .execute();
      const seqs = new Map(inserted.map(({ id, seq }) => [id, seq]));
      for (const candidate of chunk) candidate.seq = seqs.get(candidate.row.id);
    }
    return candidates.filter((candidate): candidate is Required<Candidate> => candidate.seq !== undefined);
  }
}
