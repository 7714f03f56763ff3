import { hash } from 'node:crypto';
import { isPasserBy, isScanner, PASSERS_BY, SCANNERS } from '../../../model/presence.js';
import type { TimeZone } from '../../../model/time-zone.js';
import { bulkInsert } from '../../../store/bulk-insert.js';
import type { Db } from '../../../store/database.js';
import { type DigestWrite, LogDigest } from '../../../store/log-digest.js';
import { fromRow, type ObservationRow } from '../../../store/observation-rows.js';
import type { Store } from '../../../store/store.js';
import { END_OF_CALENDAR } from './buckets.js';
import { forgetDetections, forgetSomeSummaries } from './forget-scanner.js';
import { type DetectionRow, summarise } from './summarise.js';
import { saveSummaries } from './summary-table.js';

/** 48 bits tell a million devices apart, at a tenth of a pseudonym's size. */
const deviceOf = (entity: string): number => parseInt(hash('sha256', entity).slice(0, 12), 16);

function detectionOf(row: ObservationRow): DetectionRow | [] {
  const observation = fromRow(row);
  const { entity = '', time } = observation;
  const key = { time, observation: row.seq };
  if (observation.kind === 'sighting') {
    const { receiver, rssi } = observation;
    if (!isPasserBy(entity) || !isScanner(receiver) || rssi === undefined) return [];
    const level = Math.max(-127, Math.min(0, Math.round(rssi)));
    return { ...key, scanner: receiver, device: deviceOf(entity), rssi: level };
  }
  const isReport =
    observation.kind === 'identity' &&
    isScanner(entity) &&
    !observation.secondHand &&
    observation.attributes?.state !== 'failing';
  return isReport ? { ...key, scanner: entity, device: null, rssi: null } : [];
}

/** Retention may have taken some since they were read, and nothing would ever remove their detections. */
async function stillLogged(db: Db, rows: DetectionRow[]): Promise<DetectionRow[]> {
  const logged = await db
    .selectFrom('observations')
    .select('seq')
    .where('seq', '>=', rows[0]!.observation)
    .where('seq', '<=', rows.at(-1)!.observation)
    .execute();
  const seqs = new Set(logged.map(({ seq }) => seq));
  return rows.filter(({ observation }) => seqs.has(observation));
}

/** Keeps the detections and their summaries. */
export class DetectionWriter extends LogDigest {
  constructor(
    store: Store,
    private readonly zone: () => TimeZone,
  ) {
    super(store, 'presence', [PASSERS_BY, SCANNERS]);
  }

  async forget(entity: string): Promise<void> {
    if (!isScanner(entity)) return;
    await this.catchUp(this.store.observations.lastSeq);
    await forgetDetections(this.store, entity);
    while (await this.inTurn(() => forgetSomeSummaries(this.store, entity, this.zone())));
  }

  protected async prepare(logged: ObservationRow[]): Promise<DigestWrite | undefined> {
    const rows = logged.filter(({ time }) => time < END_OF_CALENDAR).flatMap(detectionOf);
    if (rows.length === 0) return undefined;
    const summaries = await summarise(this.store.reader, rows, this.zone());
    return async (db) => {
      await bulkInsert(db, 'detections', await stillLogged(db, rows));
      await saveSummaries(db, summaries);
    };
  }
}
