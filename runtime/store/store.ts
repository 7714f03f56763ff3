import { InputError, messageOf } from '../model/errors.js';
import type { Log } from '../support/log.js';
import { Counters } from './counters.js';
import type { Database, Db } from './database.js';
import { Entities } from './entities.js';
import { Journal } from './journal.js';
import { migrate } from './migrations/migrate.js';
import { ObservationLog } from './observation-log.js';
import { Outbox } from './outbox.js';
import { SeriesWriter } from './series.js';
import { SqliteDatabase } from './sqlite/sqlite-database.js';

const ROWS_PER_DELETE = 1000;

/** Tables that are made from the observation log, and lag behind it until they are needed. */
export interface Digest {
  catchUp(lastSeq: number): Promise<void>;
  /** One short step of catching up, if one is due. */
  keepPace(lastSeq: number): Promise<void>;
  /** Removes what it holds of an entity that is being deleted. */
  forget?(entity: string): Promise<void>;
  /** One short step of keeping to limits of its own. True if there may be more to do. */
  trim?(expiryOf: (maxAgeMs: number) => number): Promise<boolean>;
}

export class Store {
  readonly writer: Db;
  readonly reader: Db;
  readonly counters: Counters;
  readonly journal: Journal;
  readonly entities: Entities;
  readonly observations: ObservationLog;
  readonly outbox: Outbox;
  private readonly digests: Digest[];

  private constructor(readonly database: Database) {
    this.writer = database.writer;
    this.reader = database.reader;
    this.counters = new Counters(this.writer);
    this.journal = new Journal(this.writer, this.counters);
    this.entities = new Entities(this.writer);
    this.observations = new ObservationLog(this.writer, this.counters, this.entities);
    this.digests = [new SeriesWriter(this.writer, this.entities)];
    this.outbox = new Outbox(this.writer, this.counters);
  }

  static async open(file: string, log: Log): Promise<Store> {
    let store: Store | undefined;
    try {
      store = new Store(new SqliteDatabase(file));
      await migrate(store.database, log);
      for (const part of [store.counters, store.journal, store.entities, store.observations, store.outbox]) {
        await part.load();
      }
      return store;
    } catch (error) {
      await store?.database.close();
      throw new InputError('database', `Cannot open ${file}: ${messageOf(error)}`);
    }
  }

  addDigest(digest: Digest): void {
    this.digests.push(digest);
  }

  /** Brings the series, and every other digest, up to date. */
  async updateSeries(): Promise<void> {
    const { lastSeq } = this.observations;
    for (const digest of this.digests) await digest.catchUp(lastSeq);
  }

  /** One short step of `updateSeries`, if one is due. In a flood, storing comes first. */
  async advanceSeries(): Promise<void> {
    if (this.observations.flooded) return;
    for (const digest of this.digests) await digest.keepPace(this.observations.lastSeq);
  }

  async trimDigests(expiryOf: (maxAgeMs: number) => number): Promise<boolean> {
    for (const digest of this.digests) if (await digest.trim?.(expiryOf)) return true;
    return false;
  }

  /**
   * Deletes an entity with its observations, their frames and its series. It works in steps so that ingest goes on,
   * and takes the entity last so that an interrupted delete can be repeated.
   */
  async deleteEntity(id: string): Promise<void> {
    for (const digest of this.digests) await digest.forget?.(id);
    const history = this.writer.selectFrom('observations').select(['seq', 'frame']).where('entity', '=', id);
    for (let rows; (rows = await history.limit(ROWS_PER_DELETE).execute()).length > 0;) {
      await this.journal.remove(rows.flatMap(({ frame }) => frame ?? []));
      await this.observations.remove(rows.map(({ seq }) => seq));
    }
    this.journal.dropTail();
    this.observations.dropTail();

    await this.writer.transaction().execute(async (db) => {
      const metrics = db.selectFrom('metrics').select('id').where('entity', '=', id);
      await db.deleteFrom('summaries').where('metric', 'in', metrics).execute();
      await db.deleteFrom('metrics').where('entity', '=', id).execute();
    });
    await this.entities.remove(id);
  }

  async close(): Promise<void> {
    for (const part of [this.journal, this.observations, this.outbox, this.counters]) await part.idle();
    await this.database.close();
  }
}
