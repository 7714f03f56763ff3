import type { Selectable } from 'kysely';
import type { FrameProblem } from '../model/api/frames.js';
import { MAX_FRAME_BYTES, type Skip, tallyOf } from '../model/frame.js';
import { Batcher, waitWhile } from '../support/batcher.js';
import { AppendLog } from './append-log.js';
import { bulkInsert } from './bulk-insert.js';
import type { Counters } from './counters.js';
import type { Db, Expirable } from './database.js';
import type { Tables } from './tables.js';

export type JournalEntry = Selectable<Tables['journal']>;

export interface ArrivingFrame {
  source: string;
  time: number;
  topic: string;
  payload: Buffer;
  packetId?: number;
  redelivered?: boolean;
  retained?: boolean;
}

type NotedProblem = FrameProblem & Skip & { frame: number };

/** Enough of an oversized payload to tell what sent it. */
const OVERSIZED_SAMPLE_BYTES = 256;
/** More than any broker keeps in flight, so a redelivered frame's first copy is among these. */
const RECENT_FRAMES = 20_000;

/** When the flows fall behind, frames wait a little at the broker. That costs less than reading them back from disk. */
const COMFORTABLE_LAG = 2048;
const LONGEST_PUSHBACK_MS = 1000;

function rowOf({
  source,
  time,
  topic,
  payload,
  packetId,
  retained,
}: ArrivingFrame): Omit<JournalEntry, 'seq'> {
  const kept = payload.length > MAX_FRAME_BYTES ? payload.subarray(0, OVERSIZED_SAMPLE_BYTES) : payload;
  // A copy, since a view would keep the socket's whole buffer alive and send it to the database's thread.
  return {
    time,
    source,
    topic,
    payload: Buffer.from(kept),
    bytes: payload.length,
    packet_id: packetId ?? null,
    retained: retained ? 1 : null,
  };
}

function deliveryKey({ source, packet_id, topic, payload }: Omit<JournalEntry, 'seq'>): string {
  return `${source} ${packet_id} ${topic} ${Buffer.from(payload).toString('latin1')}`;
}

/** Raw frames, in the order received. A frame is here before its sender is told that it arrived. */
export class Journal extends AppendLog<JournalEntry> implements Expirable {
  private readonly frames = new Batcher<ArrivingFrame>(
    (frames) => this.writeFrames(frames),
    () => waitWhile(() => this.lag > COMFORTABLE_LAG, LONGEST_PUSHBACK_MS),
  );
  private readonly problems = new Batcher<NotedProblem>((problems) => this.writeProblems(problems));

  constructor(
    private readonly db: Db,
    private readonly counters: Counters,
  ) {
    super();
  }

  async load(): Promise<void> {
    const last = await this.db
      .selectFrom('journal')
      .select('seq')
      .orderBy('seq', 'desc')
      .limit(1)
      .executeTakeFirst();
    this.startAfter(last?.seq ?? 0);
  }

  /** Resolves after the commit. */
  append(frame: ArrivingFrame): Promise<void> {
    return this.frames.add(frame);
  }

  /** Counts the problem once, however often the frame is replayed. */
  noteProblem(frame: number, { outcome, code, message, tally }: FrameProblem & Skip): Promise<void> {
    return this.problems.add({ frame, outcome, code, message: message.slice(0, 500), tally });
  }

  /** When a source last delivered, if that is among the recent frames. */
  async lastTimeOf(source: string): Promise<number | undefined> {
    const last = await this.db
      .selectFrom('journal')
      .select('time')
      .where('seq', '>', this.lastSeq - RECENT_FRAMES)
      .where('source', '=', source)
      .orderBy('seq', 'desc')
      .limit(1)
      .executeTakeFirst();
    return last?.time;
  }

  async oldestTime(): Promise<number | undefined> {
    return (await this.db.selectFrom('journal').select('time').orderBy('time').limit(1).executeTakeFirst())
      ?.time;
  }

  async expire(time: number, limit: number): Promise<number> {
    const rows = await this.db
      .selectFrom('journal')
      .select('seq')
      .where('time', '<', time)
      .orderBy('time')
      .limit(limit)
      .execute();
    await this.remove(rows.map(({ seq }) => seq));
    return rows.length;
  }

  async remove(seqs: number[]): Promise<void> {
    if (seqs.length === 0) return;
    await this.db.transaction().execute(async (db) => {
      await db.deleteFrom('frame_problems').where('frame', 'in', seqs).execute();
      await db.deleteFrom('journal').where('seq', 'in', seqs).execute();
    });
  }

  async idle(): Promise<void> {
    await Promise.all([this.frames.idle(), this.problems.idle()]);
  }

  protected readStored(afterSeq: number, limit: number): Promise<JournalEntry[]> {
    return this.db
      .selectFrom('journal')
      .selectAll()
      .where('seq', '>', afterSeq)
      .orderBy('seq')
      .limit(limit)
      .execute();
  }

  protected bytesOf({ payload, topic }: JournalEntry): number {
    return payload.length + topic.length;
  }

  private async writeFrames(frames: ArrivingFrame[]): Promise<void> {
    const rows = (await this.withoutRepeats(frames)).map(rowOf);
    const seqs = await this.counters.transaction((db, count) => {
      count('totals', 'frames', rows.length);
      return bulkInsert(db, 'journal', rows);
    });
    this.announce(rows.map((row, index) => Object.assign(row, { seq: seqs[index]! })));
  }

  /**
   * A crash between commit and acknowledgement makes the sender repeat a frame. Ids would catch most such repeats,
   * but not after a long outage, nor for frames that carry no packet number.
   */
  private async withoutRepeats(frames: ArrivingFrame[]): Promise<ArrivingFrame[]> {
    const packetIds = frames.flatMap(({ redelivered, packetId }) =>
      redelivered && packetId ? [packetId] : [],
    );
    if (packetIds.length === 0) return frames;
    const earlier = await this.db
      .selectFrom('journal')
      .selectAll()
      .where('seq', '>', this.lastSeq - RECENT_FRAMES)
      .where('packet_id', 'in', packetIds)
      .execute();
    const journalled = new Set(earlier.map(deliveryKey));
    return frames.filter((frame) => !frame.redelivered || !journalled.has(deliveryKey(rowOf(frame))));
  }

  private writeProblems(problems: NotedProblem[]): Promise<void> {
    const rows = problems.map(({ tally, ...row }) => row);
    return this.counters.transaction(async (db, count) => {
      const inserted = await bulkInsert(db, 'frame_problems', rows, (conflict) =>
        conflict.column('frame').doNothing(),
      );
      for (const problem of problems.filter((_problem, index) => inserted[index]))
        for (const [code, entries] of tallyOf(problem)) count(problem.outcome, code, entries);
    });
  }
}
