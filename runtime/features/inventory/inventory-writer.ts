import type { SelectQueryBuilder } from 'kysely';
import type { InventorySettings } from '../../model/api/inventory.js';
import type { Identity, Sighting } from '../../model/observation.js';
import { isOverheard } from '../../model/overheard.js';
import { DAY } from '../../model/time.js';
import { bulkInsert } from '../../store/bulk-insert.js';
import { type DigestWrite, LogDigest } from '../../store/log-digest.js';
import { fromRow, type ObservationRow } from '../../store/observation-rows.js';
import type { Store } from '../../store/store.js';
import type { Tables } from '../../store/tables.js';
import { claimedIn, isAmong } from './claims.js';
import { addToRecord, type DeviceRecord, digitsOf, isLocal, newRecord, recordIn, rowOf } from './record.js';
import { vendorsOf } from './vendors.js';

/** Small steps, so that ingest never waits long for the database. */
const DEVICES_PER_STEP = 200;
const ROWS_PER_DELETE = 1000;

type Hearing = (Sighting | Identity) & { entity: string };

/** Keeps a row for each device that detectors hear, and removes it with its history. */
export class InventoryWriter extends LogDigest {
  constructor(
    store: Store,
    private readonly settings: () => InventorySettings,
  ) {
    super(store, 'inventory', ['mac']);
  }

  async forget(entity: string): Promise<void> {
    await this.catchUp(this.store.observations.lastSeq);
    await this.inTurn(() => this.store.writer.deleteFrom('inventory').where('entity', '=', entity).execute());
  }

  async trim(expiryOf: (maxAgeMs: number) => number): Promise<boolean> {
    const { keepDays, maxDevices } = this.settings();
    if ((await this.expire(expiryOf(keepDays * DAY))) > 0) return true;
    const excess = (await this.countUnclaimed()) - maxDevices;
    if (excess <= 0) return false;
    this.store.counters.add('dropped', 'inventory', await this.expire(Number.MAX_SAFE_INTEGER, excess));
    return true;
  }

  async countUnclaimed(before = Number.MAX_SAFE_INTEGER): Promise<number> {
    const counting = this.unclaimed(before).select(({ fn }) => fn.countAll<number>().as('count'));
    return (await counting.executeTakeFirstOrThrow()).count;
  }

  /** Removes some of the unclaimed devices last heard before `time`, the longest silent first, and says how many. */
  expire(time: number, limit = DEVICES_PER_STEP): Promise<number> {
    return this.inTurn(async () => {
      const oldest = this.unclaimed(time).select('entity').orderBy('last_seen');
      const rows = await oldest.limit(Math.min(limit, DEVICES_PER_STEP)).execute();
      if (rows.length > 0) await this.remove(rows.map(({ entity }) => entity));
      return rows.length;
    });
  }

  protected async prepare(logged: ObservationRow[]): Promise<DigestWrite | undefined> {
    const hearings = logged.map(fromRow).filter(isOverheard) as Hearing[];
    if (hearings.length === 0) return undefined;
    const ids = [...new Set(hearings.map(({ entity }) => entity))];
    const stored = await this.store.reader
      .selectFrom('inventory')
      .select('body')
      .where('entity', 'in', ids)
      .execute();
    const records = new Map(stored.map(recordIn).map((record) => [record.id, record]));
    const vendors = await vendorsOf(ids.filter((id) => !records.has(id) && !isLocal(id)).map(digitsOf));
    for (const hearing of hearings) {
      const { entity, time } = hearing;
      if (!records.has(entity)) records.set(entity, newRecord(entity, time, vendors.get(digitsOf(entity))));
      addToRecord(records.get(entity)!, hearing, this.placeOf);
    }
    return async (db) => {
      await db.deleteFrom('inventory').where('entity', 'in', ids).execute();
      await bulkInsert(db, 'inventory', [...records.values()].map(rowOf));
    };
  }

  private readonly placeOf = (detector: string): DeviceRecord['detectorPlace'] => {
    const { profile, state } = this.store.entities.recordOf(detector) ?? {};
    const place = profile?.fixedPosition ?? state?.fix;
    return place && { lat: place.lat, lon: place.lon };
  };

  private unclaimed(before: number): SelectQueryBuilder<Tables, 'inventory', object> {
    return this.store.reader
      .selectFrom('inventory')
      .where('last_seen', '<', before)
      .where((eb) => eb.not(isAmong(claimedIn(this.store.entities))));
  }

  /** The rows go last, so that an interrupted removal is repeated. Packets stay, as one may tell of many devices. */
  private async remove(ids: string[]): Promise<void> {
    const { writer, observations } = this.store;
    const history = writer
      .selectFrom('observations')
      .select('seq')
      .where('entity', 'in', ids)
      .where('kind', 'in', ['sighting', 'identity'])
      .limit(ROWS_PER_DELETE);
    for (let rows; (rows = await history.execute()).length > 0;)
      await observations.remove(rows.map(({ seq }) => seq));
    observations.dropTail();
    await writer.deleteFrom('inventory').where('entity', 'in', ids).execute();
  }
}
