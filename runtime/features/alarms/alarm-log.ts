import type { Selectable } from 'kysely';
import type { Alarm, AlarmChange } from '../../model/alarm.js';
import { MINUTE, SECOND } from '../../model/time.js';
import { AppendLog } from '../../store/append-log.js';
import { bulkInsert } from '../../store/bulk-insert.js';
import type { Db, Expirable } from '../../store/database.js';
import type { Store } from '../../store/store.js';
import type { Tables } from '../../store/tables.js';
import { BoundedMap } from '../../support/bounded-map.js';
import { Task } from '../../support/task.js';
import { isOpen } from './board.js';

export type AlarmLogRow = Selectable<Tables['alarm_log']>;

interface Unsaved {
  change: AlarmChange;
  muted: boolean;
  reported?: true;
}

const MAX_UNSAVED = 20_000;
const IDS_RECALLED_AT_START = 20_000;

export function searchTextOf({ message, entity, entityName, rule }: Alarm): string {
  return [message, entity, entityName, rule?.name].join('\n').toLowerCase();
}

function alarmRowOf(alarm: Alarm, time: number): Tables['alarms'] {
  return {
    id: alarm.id,
    raised_at: alarm.raisedAt,
    closed_at: isOpen(alarm) ? null : time,
    level: alarm.level,
    entity: alarm.entity ?? null,
    search_text: searchTextOf(alarm),
    body: JSON.stringify(alarm),
  };
}

/** Every change to an alarm, and each alarm's latest state. Changes wait in memory while the disk fails. */
export class AlarmLog extends AppendLog<AlarmLogRow> implements Expirable {
  private readonly db: Db;
  private readonly task: Task;
  private readonly unsaved: Unsaved[] = [];
  private readonly recentIds = new BoundedMap<true>();
  private readonly awaitingSave: (() => void)[] = [];

  /** `onUnsaved` gets each change that could not be saved, once, so that a full disk can still be announced. */
  constructor(
    private readonly store: Store,
    onUnsaved: (change: AlarmChange) => void,
  ) {
    super();
    this.db = store.writer;
    this.task = new Task(
      () => this.save(),
      () => {
        for (const entry of this.unsaved) {
          if (!entry.reported && !entry.muted) onUnsaved(entry.change);
          entry.reported = true;
        }
        return SECOND;
      },
    );
  }

  /** Returns the open alarms, oldest first. */
  async start(): Promise<Alarm[]> {
    const last = await this.db
      .selectFrom('alarm_log')
      .select('seq')
      .orderBy('seq', 'desc')
      .limit(1)
      .executeTakeFirst();
    this.startAfter(last?.seq ?? 0);
    const rows = await this.db
      .selectFrom('alarms')
      .select('body')
      .where('closed_at', 'is', null)
      .orderBy('raised_at')
      .execute();
    const newest = this.db.selectFrom('alarms').select('id').orderBy('raised_at', 'desc');
    for (const { id } of (await newest.limit(IDS_RECALLED_AT_START).execute()).reverse())
      this.recentIds.set(id, true);
    this.task.start();
    return rows.map(({ body }) => JSON.parse(body) as Alarm);
  }

  async stop(): Promise<void> {
    await this.task.stop();
    await this.save().catch(() => undefined);
  }

  record(change: AlarmChange, muted: boolean): void {
    this.recentIds.set(change.alarm.id, true);
    if (this.unsaved.length < MAX_UNSAVED) this.unsaved.push({ change, muted });
    else this.store.counters.add('dropped', 'alarms');
    this.task.wake();
  }

  /** Resolves when everything recorded so far is on disk. */
  saved(): Promise<void> {
    return this.unsaved.length === 0
      ? Promise.resolve()
      : new Promise((resolve) => this.awaitingSave.push(resolve));
  }

  /** Whether a recent alarm has had this id. It asks no database, which would make every alarm wait for a commit. */
  knows(id: string): boolean {
    return this.recentIds.has(id);
  }

  async removeClosedOf(entity: string): Promise<void> {
    await this.db
      .deleteFrom('alarms')
      .where('entity', '=', entity)
      .where('closed_at', 'is not', null)
      .execute();
  }

  async oldestTime(): Promise<number | undefined> {
    const closed = this.db.selectFrom('alarms').select('closed_at').where('closed_at', 'is not', null);
    return (await closed.orderBy('closed_at').limit(1).executeTakeFirst())?.closed_at ?? undefined;
  }

  /** An open alarm never expires. */
  async expire(time: number, limit: number): Promise<number> {
    const oldest = this.db
      .selectFrom('alarms')
      .select('id')
      .where('closed_at', '<', time)
      .orderBy('closed_at')
      .limit(limit);
    return Number(
      (await this.db.deleteFrom('alarms').where('id', 'in', oldest).executeTakeFirstOrThrow()).numDeletedRows,
    );
  }

  protected readStored(afterSeq: number, limit: number): Promise<AlarmLogRow[]> {
    return this.db
      .selectFrom('alarm_log')
      .selectAll()
      .where('seq', '>', afterSeq)
      .orderBy('seq')
      .limit(limit)
      .execute();
  }

  protected bytesOf({ body }: AlarmLogRow): number {
    return body.length;
  }

  private async save(): Promise<number> {
    const batch = [...this.unsaved];
    const awaiting = this.awaitingSave.length;
    if (batch.length > 0) {
      const alarms = batch.map(({ change }) => alarmRowOf(change.alarm, change.time));
      const rows = batch.map(({ change, muted }) => ({
        alarm: change.alarm.id,
        time: change.time,
        muted: Number(muted),
        body: JSON.stringify(change),
      }));
      const seqs = await this.db.transaction().execute(async (db) => {
        await bulkInsert(db, 'alarms', alarms, (conflict) =>
          conflict.column('id').doUpdateSet((eb) => ({
            closed_at: eb.ref('excluded.closed_at'),
            level: eb.ref('excluded.level'),
            search_text: eb.ref('excluded.search_text'),
            body: eb.ref('excluded.body'),
          })),
        );
        return bulkInsert(db, 'alarm_log', rows);
      });
      this.unsaved.splice(0, batch.length);
      this.announce(rows.map((row, index) => ({ seq: seqs[index]!, ...row })));
    }
    this.awaitingSave.splice(0, awaiting).forEach((resolve) => resolve());
    return this.awaitingSave.length > 0 ? 0 : MINUTE;
  }
}
