import type { Json, Reading } from '../model/observation.js';
import { bulkInsert } from './bulk-insert.js';
import { loadCursor, saveCursor } from './cursors.js';
import type { Db } from './database.js';
import type { Entities } from './entities.js';
import { addToSummaries } from './summaries.js';
import type { Tables } from './tables.js';

type NamedSample = Omit<Tables['samples'], 'metric'> & { entity: string; name: string };

const CURSOR = 'series';
const OBSERVATIONS_PER_STEP = 10_000;
/** Few enough that an alarm which has to wait for them is not late. */
const OBSERVATIONS_PER_SHORT_STEP = 500;
const SAMPLES_PER_STEP = 20_000;
/** Beyond any measurement, and small enough that a summary's sum cannot overflow. */
const MAX_MAGNITUDE = 1e100;

const keyOf = ({ entity, name }: { entity: string; name: string }): string => `${entity}\n${name}`;

function numberOf(value: Json): number | undefined {
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'number' && Math.abs(value) < MAX_MAGNITUDE ? value : undefined;
}

async function metricIdsOf(db: Db, samples: NamedSample[]): Promise<Map<string, number>> {
  const entities = [...new Set(samples.map(({ entity }) => entity))];
  const known = await db.selectFrom('metrics').selectAll().where('entity', 'in', entities).execute();
  const ids = new Map(known.map((metric) => [keyOf(metric), metric.id]));
  const unknown = samples.filter((sample) => !ids.has(keyOf(sample)));
  const added = [
    ...new Map(unknown.map(({ entity, name }) => [keyOf({ entity, name }), { entity, name }])).values(),
  ];
  (await bulkInsert(db, 'metrics', added)).forEach((id, index) => ids.set(keyOf(added[index]!), id));
  return ids;
}

/**
 * Turns the numbers in readings into samples and summaries. It follows the observation log in large batches, since
 * each metric is a page of its own on disk, and writing them all in every commit would wear an SD card out.
 */
export class SeriesWriter {
  private done = 0;

  constructor(
    private readonly db: Db,
    private readonly entities: Entities,
  ) {}

  /** Whoever reads or expires series calls this first. */
  async catchUp(lastSeq: number): Promise<void> {
    while (this.done < lastSeq)
      this.done = await this.db.transaction().execute((db) => this.writeNext(db, lastSeq));
  }

  /** Under steady traffic, calling this often leaves `catchUp` with little to do. */
  async keepPace(lastSeq: number): Promise<void> {
    const upTo = this.done + OBSERVATIONS_PER_SHORT_STEP;
    if (upTo <= lastSeq) await this.catchUp(upTo);
  }

  /** Returns the new cursor. */
  private async writeNext(db: Db, lastSeq: number): Promise<number> {
    const cursor = (await loadCursor(db, CURSOR)) ?? 0;
    if (cursor >= lastSeq) return cursor;
    const { named, upTo } = await this.readSamples(
      db,
      cursor,
      Math.min(lastSeq, cursor + OBSERVATIONS_PER_STEP),
    );
    if (named.length > 0) {
      const ids = await metricIdsOf(db, named);
      const samples = named.map((sample) => {
        const { observation, time, value } = sample;
        return { observation, metric: ids.get(keyOf(sample))!, time, value };
      });
      await bulkInsert(db, 'samples', samples);
      await addToSummaries(db, samples);
    }
    await saveCursor(db, CURSOR, upTo);
    return upTo;
  }

  private async readSamples(
    db: Db,
    after: number,
    upTo: number,
  ): Promise<{ named: NamedSample[]; upTo: number }> {
    const rows = await db
      .selectFrom('observations')
      .select(['seq', 'entity', 'time', 'body'])
      .where('seq', '>', after)
      .where('seq', '<=', upTo)
      // As an expression, or the planner would walk every reading in the index on kind.
      .where((eb) => eb(eb.cast('kind', 'text'), '=', 'reading'))
      .orderBy('seq')
      .execute();
    const named: NamedSample[] = [];
    for (const { seq, entity, time, body } of rows) {
      for (const [name, raw] of Object.entries((JSON.parse(body) as Reading).values)) {
        const value = numberOf(raw);
        if (entity && value !== undefined && this.entities.hasMetric(entity, name)) {
          named.push({ observation: seq, entity, name, time, value });
        }
      }
      if (named.length >= SAMPLES_PER_STEP) return { named, upTo: seq };
    }
    return { named, upTo };
  }
}
