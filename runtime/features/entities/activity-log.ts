import { sql } from 'kysely';
import type { Event } from '../../model/observation.js';
import { AppendLog } from '../../store/append-log.js';
import { Collection } from '../../store/collection.js';
import type { Db } from '../../store/database.js';
import { MAX_ENTITIES } from '../../store/entities.js';
import { Batcher } from '../../support/batcher.js';

export interface ActivityEntry {
  id: string;
  seq: number;
  event: Event;
}

/** Every device may fall silent and return before a reader catches up. */
const MAX_ENTRIES = 2 * MAX_ENTITIES;
const TYPICAL_ENTRY_BYTES = 300;

export const activityCursorOf = (readerId: string): string => `activity/${readerId}`;

/** Holds each event until every reader is done with it. They are no observations: one would revive a deleted device. */
export class ActivityLog extends AppendLog<ActivityEntry> {
  private readonly stored: Collection<ActivityEntry>;
  private readonly batcher = new Batcher<Event>((events) => this.write(events));
  private trimmedSeq = 0;

  constructor(private readonly db: Db) {
    super();
    this.stored = new Collection(db, 'activity events', MAX_ENTRIES);
  }

  async load(): Promise<void> {
    const entries = await this.stored.all();
    const lastSeq = entries.at(-1)?.seq ?? (await this.checkpoints()).last ?? 0;
    this.trimmedSeq = entries[0] ? entries[0].seq - 1 : lastSeq;
    this.startAfter(lastSeq);
  }

  /** Resolves after the commit. */
  add(event: Event): Promise<void> {
    return this.batcher.add(event);
  }

  /** Removes what every reader's checkpoint has passed, and what a stuck one has left for too long. */
  async trim(): Promise<void> {
    const { lastSeq, trimmedSeq } = this;
    if (trimmedSeq === lastSeq) return;
    const { first } = await this.checkpoints();
    const end = Math.max(Math.min(first ?? lastSeq, lastSeq), lastSeq - MAX_ENTITIES, trimmedSeq);
    await this.stored.removeMany(
      Array.from({ length: end - trimmedSeq }, (_, n) => String(trimmedSeq + n + 1)),
    );
    this.trimmedSeq = end;
  }

  idle(): Promise<void> {
    return this.batcher.idle();
  }

  protected async readStored(afterSeq: number, limit: number): Promise<ActivityEntry[]> {
    return (await this.stored.all()).filter(({ seq }) => seq > afterSeq).slice(0, limit);
  }

  protected bytesOf(): number {
    return TYPICAL_ENTRY_BYTES;
  }

  private checkpoints(): Promise<{ first: number | null; last: number | null }> {
    return this.db
      .selectFrom('cursors')
      .select([sql<number | null>`min(seq)`.as('first'), sql<number | null>`max(seq)`.as('last')])
      .where('name', 'like', activityCursorOf('%'))
      .executeTakeFirstOrThrow();
  }

  private async write(events: Event[]): Promise<void> {
    const entries = events.map((event, index) => {
      const seq = this.lastSeq + index + 1;
      return { id: String(seq), seq, event };
    });
    await this.stored.put(...entries);
    this.announce(entries);
  }
}
