import type { Json, Observation } from '../model/observation.js';
import { type Db, inChunks } from './database.js';
import type { EntityStates } from './entities.js';

const MAX_CACHED_METRICS = 100_000;
/** Beyond any measurement, and small enough that a summary's sum cannot overflow. */
const MAX_MAGNITUDE = 1e100;

function numberOf(value: Json): number | undefined {
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'number' && Math.abs(value) < MAX_MAGNITUDE ? value : undefined;
}

const keyOf = ({ entity, name }: { entity: string; name: string }): string => `${entity}\n${name}`;

/** Writes the numbers in readings as series, which charts can read without parsing observations. */
export class Samples {
  private readonly metricIds = new Map<string, number>();

  async insert(
    db: Db,
    stored: { seq: number; observation: Observation }[],
    states: EntityStates,
  ): Promise<void> {
    const samples: { entity: string; name: string; observation: number; time: number; value: number }[] = [];
    for (const { seq, observation } of stored) {
      if (observation.kind !== 'reading' || !observation.entity) continue;
      const { entity, time, values } = observation;
      // The entity's bound on metrics bounds the series too.
      const accepted = states.get(entity)?.metrics ?? {};
      for (const name in values) {
        const value = numberOf(values[name]!);
        if (value !== undefined && Object.hasOwn(accepted, name)) {
          samples.push({ entity, name, observation: seq, time, value });
        }
      }
    }

    const keys = samples.map(keyOf);
    if (this.metricIds.size > MAX_CACHED_METRICS) this.forgetMetricIds();
    await this.findMetricIds(
      db,
      samples.filter((_sample, index) => !this.metricIds.has(keys[index]!)),
    );
    const rows = samples.flatMap(({ observation, time, value }, index) => {
      const metric = this.metricIds.get(keys[index]!);
      return metric === undefined ? [] : { observation, metric, time, value };
    });
    for (const chunk of inChunks(rows, 1024)) await db.insertInto('samples').values(chunk).execute();
  }

  /** For when metrics have been deleted, or their insertion rolled back. */
  forgetMetricIds(): void {
    this.metricIds.clear();
  }

  private async findMetricIds(db: Db, metrics: { entity: string; name: string }[]): Promise<void> {
    const distinct = new Map(metrics.map(({ entity, name }) => [keyOf({ entity, name }), { entity, name }]));
    for (const chunk of inChunks([...distinct.values()])) {
      const rows = await db
        .insertInto('metrics')
        .values(chunk)
        // An update that changes nothing, so that existing rows are returned too.
        .onConflict((conflict) =>
          conflict.columns(['entity', 'name']).doUpdateSet((eb) => ({ name: eb.ref('excluded.name') })),
        )
        .returningAll()
        .execute();
      rows.forEach((row) => this.metricIds.set(keyOf(row), row.id));
    }
  }
}
