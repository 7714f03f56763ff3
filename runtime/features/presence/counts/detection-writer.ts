import { hash } from 'node:crypto';
import { isPasserBy, isScanner, PASSERS_BY, SCANNERS } from '../../../model/presence.js';
import type { TimeZone } from '../../../model/time-zone.js';
import { bulkInsert } from '../../../store/bulk-insert.js';
import { loadCursor, saveCursor } from '../../../store/cursors.js';
import type { Db } from '../../../store/database.js';
import { fromRow, type ObservationRow } from '../../../store/observation-rows.js';
import type { Digest, Store } from '../../../store/store.js';
import { END_OF_CALENDAR } from './buckets.js';
import { forgetDetections, forgetSomeSummaries } from './forget-scanner.js';
import { type DetectionRow, summarise } from './summarise.js';
import { saveSummaries } from './summary-table.js';

const CURSOR = 'presence';
/** Few enough that an alarm which has to wait for them is not late. */
const OBSERVATIONS_PER_STEP = 1000;
/** While there is nothing to write, the cursor is saved only this often, to spare the disk. */
const MAX_UNSAVED = 20_000;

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
  if (rows.length === 0) return rows;
  const logged = await db
    .selectFrom('observations')
    .select('seq')
    .where('seq', '>=', rows[0]!.observation)
    .where('seq', '<=', rows.at(-1)!.observation)
    .execute();
  const seqs = new Set(logged.map(({ seq }) => seq));
  return rows.filter(({ observation }) => seqs.has(observation));
}

/** Follows the observation log, and keeps the detections and their summaries. Only the writing holds up ingest. */
export class DetectionWriter implements Digest {
  private saved?: number;
  private done = 0;
  private lastInLine: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: Store,
    private readonly zone: () => TimeZone,
  ) {}

  async catchUp(lastSeq: number): Promise<void> {
    while (this.done < lastSeq) await this.inTurn(() => this.writeNext(lastSeq));
  }

  async keepPace(lastSeq: number): Promise<void> {
    const upTo = this.done + OBSERVATIONS_PER_STEP;
    if (upTo <= lastSeq) await this.catchUp(upTo);
  }

  async forget(entity: string): Promise<void> {
    if (!isScanner(entity)) return;
    await this.catchUp(this.store.observations.lastSeq);
    await forgetDetections(this.store, entity);
    while (await this.inTurn(() => forgetSomeSummaries(this.store, entity, this.zone())));
  }

  /** Summaries are read, changed and written back, so two steps must never overlap. */
  private inTurn<Result>(step: () => Promise<Result>): Promise<Result> {
    const result = this.lastInLine.then(step);
    this.lastInLine = result.catch(() => undefined);
    return result;
  }

  private async writeNext(lastSeq: number): Promise<void> {
    const { reader, writer } = this.store;
    this.saved ??= this.done = (await loadCursor(writer, CURSOR)) ?? 0;
    if (this.done >= lastSeq) return;
    const upTo = Math.min(lastSeq, this.done + OBSERVATIONS_PER_STEP);
    const rows = await this.readUpTo(upTo);
    if (rows.length > 0 || upTo - this.saved >= MAX_UNSAVED) {
      const summaries = await summarise(reader, rows, this.zone());
      await writer.transaction().execute(async (db) => {
        await bulkInsert(db, 'detections', await stillLogged(db, rows));
        await saveSummaries(db, summaries);
        await saveCursor(db, CURSOR, upTo);
      });
      this.saved = upTo;
    }
    this.done = upTo;
  }

  private async readUpTo(seq: number): Promise<DetectionRow[]> {
    const rows = await this.store.reader
      .selectFrom('observations')
      .selectAll()
      .where('seq', '>', this.done)
      .where('seq', '<=', seq)
      .where('time', '<', END_OF_CALENDAR)
      .where((eb) => eb.or([PASSERS_BY, SCANNERS].map((namespace) => eb('entity', 'like', `${namespace}:%`))))
      .orderBy('seq')
      .execute();
    return rows.flatMap(detectionOf);
  }
}
