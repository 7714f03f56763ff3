import { EventEmitter } from 'node:events';
import { sql } from 'kysely';
import { InputError } from '../model/errors.js';
import { Batcher } from '../support/batcher.js';
import { bulkInsert } from './bulk-insert.js';
import type { Counters } from './counters.js';
import type { Db, Expirable } from './database.js';

export interface Parcel<Body> {
  seq: number;
  time: number;
  body: Body;
}

/** Runs in the transaction that stores a parcel, after those of the parcels before it. False leaves it out. */
export type Admission = (db: Db, time: number) => Promise<boolean>;

interface Arrival {
  row: { destination: string; time: number; body: string };
  admit?: Admission;
  admitted?: boolean;
}

export const OUTBOX_LIMITS = { parcels: 100_000, bytes: 64 * 1024 * 1024 };

/** What waits to leave the machine, per destination and in order. */
export class Outbox extends EventEmitter<{ add: [destination: string] }> implements Expirable {
  private readonly sizes = new Map<string, { parcels: number; bytes: number }>();
  private readonly batcher = new Batcher<Arrival>((arrivals) =>
    this.db.transaction().execute(async (db) => {
      for (const each of arrivals) each.admitted = !each.admit || (await each.admit(db, each.row.time));
      const rows = arrivals.filter(({ admitted }) => admitted).map(({ row }) => row);
      await bulkInsert(db, 'outbox', rows);
    }),
  );

  constructor(
    private readonly db: Db,
    private readonly counters: Counters,
  ) {
    super();
    this.setMaxListeners(0);
  }

  async load(): Promise<void> {
    const rows = await this.db
      .selectFrom('outbox')
      .select([
        'destination',
        sql<number>`count(*)`.as('parcels'),
        sql<number>`sum(octet_length(body))`.as('bytes'),
      ])
      .groupBy('destination')
      .execute();
    rows.forEach(({ destination, ...size }) => this.sizes.set(destination, size));
  }

  waiting(destination: string): number {
    return this.sizes.get(destination)?.parcels ?? 0;
  }

  /** Resolves after the commit. A full queue refuses the newcomer, so that its sender learns of the loss. */
  async add(destination: string, content: object, admit?: Admission): Promise<void> {
    const body = JSON.stringify(content);
    const bytes = Buffer.byteLength(body);
    const arrival: Arrival = { row: { destination, time: Date.now(), body }, admit };
    const size = this.resize(destination, 1, bytes);
    try {
      if (size.parcels > OUTBOX_LIMITS.parcels || size.bytes > OUTBOX_LIMITS.bytes) {
        this.counters.add('dropped', 'outbox');
        throw new InputError(
          'outbox_full',
          `The outbox is full: ${size.parcels - 1} messages wait for this destination`,
        );
      }
      await this.batcher.add(arrival);
    } catch (error) {
      this.resize(destination, -1, -bytes);
      throw error;
    }
    if (arrival.admitted) this.emit('add', destination);
    else this.resize(destination, -1, -bytes);
  }

  async oldest<Body>(destination: string, limit: number): Promise<Parcel<Body>[]> {
    const rows = await this.db
      .selectFrom('outbox')
      .select(['seq', 'time', 'body'])
      .where('destination', '=', destination)
      .orderBy('seq')
      .limit(limit)
      .execute();
    return rows.map((row) => ({ ...row, body: JSON.parse(row.body) as Body }));
  }

  async remove(seqs: number[]): Promise<void> {
    if (seqs.length === 0) return;
    const removed = await this.db
      .deleteFrom('outbox')
      .where('seq', 'in', seqs)
      .returning(['destination', sql<number>`octet_length(body)`.as('bytes')])
      .execute();
    removed.forEach(({ destination, bytes }) => this.resize(destination, -1, -bytes));
  }

  /** For a destination that is gone for good. */
  async clear(destination: string): Promise<void> {
    await this.idle();
    await this.db.deleteFrom('outbox').where('destination', '=', destination).execute();
    this.sizes.delete(destination);
  }

  async oldestTime(): Promise<number | undefined> {
    return (await this.db.selectFrom('outbox').select('time').orderBy('seq').limit(1).executeTakeFirst())
      ?.time;
  }

  async expire(time: number, limit: number): Promise<number> {
    const first = await this.db
      .selectFrom('outbox')
      .select(['seq', 'time'])
      .orderBy('seq')
      .limit(limit)
      .execute();
    const expired = first.filter((row) => row.time < time).map(({ seq }) => seq);
    await this.remove(expired);
    if (expired.length > 0) this.counters.add('dropped', 'outbox', expired.length);
    return expired.length;
  }

  idle(): Promise<void> {
    return this.batcher.idle();
  }

  private resize(destination: string, parcels: number, bytes: number): { parcels: number; bytes: number } {
    const before = this.sizes.get(destination) ?? { parcels: 0, bytes: 0 };
    const size = { parcels: before.parcels + parcels, bytes: before.bytes + bytes };
    this.sizes.set(destination, size);
    return size;
  }
}
