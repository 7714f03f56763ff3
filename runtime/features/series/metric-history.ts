import { sql } from 'kysely';
import { DAY, HOUR } from '../../model/time.js';
import type { Db } from '../../store/database.js';
import type { Summary } from '../../store/summaries.js';
import type { Point } from './downsample.js';

const ROWS_PER_PAGE = 5000;

/** The samples and summaries of one metric of one entity. All ranges include both ends. */
export class MetricHistory {
  private constructor(
    private readonly db: Db,
    private readonly metric: number,
  ) {}

  static async find(db: Db, entity: string, name: string): Promise<MetricHistory | undefined> {
    const row = await db
      .selectFrom('metrics')
      .select('id')
      .where('entity', '=', entity)
      .where('name', '=', name)
      .executeTakeFirst();
    return row && new MetricHistory(db, row.id);
  }

  async samples(
    from: number,
    to: number,
    limit: number,
    order: 'asc' | 'desc' = 'asc',
    offset = 0,
  ): Promise<Point[]> {
    const rows = await this.db
      .selectFrom('samples')
      .select(['time', 'value'])
      .where('metric', '=', this.metric)
      .where('time', '>=', from)
      .where('time', '<=', to)
      .orderBy('time', order)
      .orderBy('value', order)
      .limit(limit)
      .offset(offset)
      .execute();
    return rows.map(({ time, value }) => [time, value]);
  }

  async *allSamples(from: number, to: number): AsyncGenerator<Point[]> {
    // Samples may share a time, so each page skips those of its first moment that were already read.
    for (let start = from, skip = 0; ;) {
      const page = await this.samples(start, to, ROWS_PER_PAGE, 'asc', skip);
      yield page;
      if (page.length < ROWS_PER_PAGE) return;
      const [last] = page.at(-1)!;
      skip = (last === start ? skip : 0) + page.filter(([time]) => time === last).length;
      start = last;
    }
  }

  /** The lowest and highest sample of each slice, found in the database so that few rows leave it. */
  async sampleExtremes(from: number, to: number, sliceMs: number): Promise<Point[]> {
    const timeOf = (column: 'low' | 'high'): unknown =>
      sql`(select min(time) from samples where metric = ${this.metric}
        and time between slices.first and slices.last and value = slices.${sql.ref(column)})`;
    const { rows } = await sql<Record<'low' | 'high' | 'low_time' | 'high_time', number>>`
      select low, high, ${timeOf('low')} as low_time, ${timeOf('high')} as high_time
      from (
        select min(time) as first, max(time) as last, min(value) as low, max(value) as high
        from samples where metric = ${this.metric} and time between ${from} and ${to}
        group by (time - cast(${from} as bigint)) / cast(${sliceMs} as bigint)
      ) as slices`.execute(this.db);
    return rows.flatMap((row): Point[] => [
      [row.low_time, row.low],
      [row.high_time, row.high],
    ]);
  }

  /** Every summary that overlaps the range: hourly ones, and daily ones for the days whose hours have expired. */
  async summaries(from: number, to: number): Promise<Summary[]> {
    const ofMetric = this.db
      .selectFrom('summaries')
      .selectAll()
      .where('metric', '=', this.metric)
      .orderBy('time');
    const overlapping = (step: number): Promise<Summary[]> =>
      ofMetric
        .where('step', '=', step)
        .where('time', '>', from - step)
        .where('time', '<=', to)
        .execute();
    const first = await ofMetric.where('step', '=', HOUR).limit(1).executeTakeFirst();
    const firstDay = first ? first.time - (first.time % DAY) : Infinity;
    const [hours, days] = [await overlapping(HOUR), await overlapping(DAY)];

    // The day on which the hours begin may have lost some of them; its count tells.
    const hoursOfFirstDay = first ? await this.countOfHours(firstDay) : 0;
    const expired = days.filter(
      ({ time, count }) => time < firstDay || (time === firstDay && count > hoursOfFirstDay),
    );
    const hoursFrom = (expired.at(-1)?.time ?? -Infinity) + DAY;
    return [...expired, ...hours.filter(({ time }) => time >= hoursFrom)];
  }

  private async countOfHours(day: number): Promise<number> {
    const { count } = await this.db
      .selectFrom('summaries')
      .select(({ fn }) => fn.sum<number>('count').as('count'))
      .where('metric', '=', this.metric)
      .where('step', '=', HOUR)
      .where('time', '>=', day)
      .where('time', '<', day + DAY)
      .executeTakeFirstOrThrow();
    return count;
  }
}
