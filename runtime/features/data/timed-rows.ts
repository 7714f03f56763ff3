import { type RawBuilder, sql } from 'kysely';
import type { Db } from '../../store/database.js';

const ROWS_PER_PAGE = 1000;
/** A count goes in this many queries, so that charts and lists get their turn on the reader. */
const SLICES_PER_COUNT = 16;
const ROWS_PER_ESTIMATE = 200;
const END_OF_TIME = Number.MAX_SAFE_INTEGER;

type Sql = RawBuilder<unknown>;

export interface RowSource {
  table: string;
  /** An indexed column. */
  time: string;
  /** The column that tells rows of one time apart. */
  key: string;
  where?: Sql;
  /** What to select beside the table's own columns. */
  extras?: Sql;
  /** How many rows one counts as. */
  weight?: Sql;
}

interface Extent {
  oldest: number | null;
  newest: number | null;
}

interface Walk {
  from?: number;
  to?: number;
  pageSize?: number;
}

/** Some rows of a table, along its index on time. No query here holds the database for long. */
export class TimedRows<Row> {
  private readonly time: Sql;
  private readonly from: Sql;

  constructor(
    private readonly db: Db,
    private readonly source: RowSource,
  ) {
    this.time = sql.ref(source.time);
    this.from = sql`from ${sql.table(source.table)} where (${source.where ?? sql`true`})`;
  }

  async extent(): Promise<Extent> {
    const { time, from } = this;
    const [extent] = await this.query<Extent>(sql`select
      (select ${time} ${from} order by ${time} limit 1) as oldest,
      (select ${time} ${from} order by ${time} desc limit 1) as newest`);
    return extent!;
  }

  async count(before = END_OF_TIME): Promise<number> {
    const { oldest, newest } = await this.extent();
    if (oldest === null || newest === null) return 0;
    const end = Math.min(before, newest + 1);
    const sliceMs = Math.ceil((end - oldest) / SLICES_PER_COUNT);
    const { weight } = this.source;
    let total = 0;
    for (let start = oldest; start < end; start += sliceMs) {
      const [slice] = await this.query<{ count: number | null }>(sql`
        select ${weight ? sql`sum(${weight})` : sql`count(*)`} as count ${this.from}
        and ${this.time} >= ${start} and ${this.time} < ${Math.min(end, start + sliceMs)}`);
      total += slice!.count ?? 0;
    }
    return total;
  }

  /** Over the newest rows. */
  async average(expression: Sql): Promise<number> {
    const [result] = await this.query<{ mean: number | null }>(sql`select avg(value) as mean from (
      select ${expression} as value ${this.from} order by ${this.time} desc limit ${ROWS_PER_ESTIMATE}) as newest`);
    return result!.mean ?? 0;
  }

  /** Oldest first. The range includes both ends. No page is empty. */
  async *pages({ from = 0, to = END_OF_TIME, pageSize = ROWS_PER_PAGE }: Walk = {}): AsyncGenerator<Row[]> {
    const { time, key, extras } = this.source;
    let unread: Sql = sql`true`;
    for (;;) {
      const page = await this.query<Row>(sql`
        select * ${extras ? sql`, ${extras}` : sql``} ${this.from}
        and ${this.time} between ${from} and ${to} and ${unread}
        order by ${this.time}, ${sql.ref(key)} limit ${pageSize}`);
      if (page.length > 0) yield page;
      if (page.length < pageSize) return;
      const last = page.at(-1) as Record<string, number>;
      // The range narrows too, or the planner may start each page from the first row.
      from = last[time]!;
      unread = sql`(${this.time}, ${sql.ref(key)}) > (${last[time]}, ${last[key]})`;
    }
  }

  async oldestKeys(before: number, limit: number): Promise<number[]> {
    const rows = await this.query<{ key: number }>(sql`
      select ${sql.ref(this.source.key)} as key ${this.from} and ${this.time} < ${before}
      order by ${this.time} limit ${limit}`);
    return rows.map(({ key }) => key);
  }

  private async query<Result>(statement: Sql): Promise<Result[]> {
    return (await statement.execute(this.db)).rows as Result[];
  }
}
