import type { Delivery, DeliveryQuery } from '../../model/api/notifications.js';
import { type Page, readPage } from '../../model/api/page.js';
import type { Db, Expirable } from '../../store/database.js';
import { numbersIn } from '../route.js';
import { idPrefixOf, type Notification } from './notification.js';

export type Outcome = Pick<Delivery, 'state' | 'detail'>;

/** Finished rows further back than this go, whatever their age. */
export const MAX_DELIVERIES = 200_000;

/** One notifier's rows of the delivery log. They are also what keeps a replay from being queued twice. */
export class DeliveryLog {
  constructor(
    private readonly db: Db,
    private readonly notifier: string,
  ) {}

  /** False if the notification is in the log already. */
  async open(
    { id, title }: Notification,
    time: number,
    outcome: Outcome = { state: 'waiting' },
  ): Promise<boolean> {
    const added = await this.db
      .insertInto('deliveries')
      .values({ notifier: this.notifier, id, time, title, attempts: 0, ...outcome })
      .onConflict((conflict) => conflict.doNothing())
      .returning('seq')
      .execute();
    return added.length > 0;
  }

  async noteAttempt({ id }: Notification, outcome: Outcome): Promise<void> {
    await this.db
      .updateTable('deliveries')
      .set((row) => ({ ...outcome, attempts: row('attempts', '+', 1), last_attempt_at: Date.now() }))
      .where('notifier', '=', this.notifier)
      .where('id', '=', id)
      .execute();
  }

  async hasAlarmOf({ change }: Notification): Promise<boolean> {
    if (!change) return false;
    const prefix = idPrefixOf(change);
    const found = await this.db
      .selectFrom('deliveries')
      .select('seq')
      .where('notifier', '=', this.notifier)
      // Hex digits follow the prefix.
      .where((row) => row.between('id', prefix, `${prefix}g`))
      .limit(1)
      .execute();
    return found.length > 0;
  }

  async lastDeliveredAt(): Promise<number | undefined> {
    const { time } = await this.db
      .selectFrom('deliveries')
      .select(({ fn }) => fn.max('last_attempt_at').as('time'))
      .where('notifier', '=', this.notifier)
      .where('state', '=', 'delivered')
      .executeTakeFirstOrThrow();
    return time ?? undefined;
  }
}

export async function listDeliveries(db: Db, query: DeliveryQuery): Promise<Page<Delivery>> {
  let select = db.selectFrom('deliveries').selectAll().orderBy('seq', 'desc');
  if (query.notifier) select = select.where('notifier', '=', query.notifier);
  if (query.state) select = select.where('state', '=', query.state);
  if (query.cursor) select = select.where('seq', '<', numbersIn(query.cursor, 1)[0]!);
  const { items, next } = await readPage(
    query.limit,
    (count) => select.limit(count).execute(),
    ({ seq }) => String(seq),
  );
  return {
    items: items.map(({ id, notifier, title, state, attempts, ...row }) => ({
      ...{ id, notifier, title, state, attempts },
      detail: row.detail ?? undefined,
      createdAt: row.time,
      lastAttemptAt: row.last_attempt_at ?? undefined,
    })),
    next,
  };
}

/**
 * For retention, with the same age limit as the outbox. A row that still waits then loses its parcel, so it turns
 * to failed, and stays for another term to show that.
 */
export function expirableDeliveries(db: Db): Expirable {
  const rows = db.selectFrom('deliveries');
  const finished = rows.select('seq').where('state', '!=', 'waiting');
  return {
    oldestTime: async () => (await rows.select('time').orderBy('time').limit(1).executeTakeFirst())?.time,
    async expire(time, limit) {
      const overdue = rows.select('seq').where('state', '=', 'waiting').where('time', '<', time);
      const detail = 'Dropped: it waited for longer than the site keeps history';
      const dropped = await db
        .updateTable('deliveries')
        .set({ state: 'failed', detail, last_attempt_at: Date.now() })
        .where('seq', 'in', overdue.limit(limit))
        .executeTakeFirstOrThrow();

      const newest = await rows.select('seq').orderBy('seq', 'desc').limit(1).executeTakeFirst();
      const surplus = finished.where('seq', '<=', (newest?.seq ?? 0) - MAX_DELIVERIES);
      const old = finished
        .where('time', '<', time)
        .where(({ fn }) => fn.coalesce('last_attempt_at', 'time'), '<', time);
      let count = Number(dropped.numUpdatedRows);
      for (const expired of [surplus, old]) {
        const removal = db.deleteFrom('deliveries').where('seq', 'in', expired.limit(limit));
        count += Number((await removal.executeTakeFirstOrThrow()).numDeletedRows);
      }
      return count;
    },
  };
}
