import Sqlite from 'better-sqlite3';
import type { Kysely } from 'kysely';
import type { RegistrySummary } from '../../model/api/aircraft-registry.js';
import { MASTER_COLUMNS, MODEL_COLUMNS } from './columns.js';
import { queriesOf, type RegistryTables } from './registry-file.js';

const PAGE_BYTES = 4096;
const CACHE_KIB = 2048;

const COLUMNS: Record<keyof RegistryTables, string[]> = {
  aircraft: [...MASTER_COLUMNS.map(({ key }) => key).filter((key) => key !== 'modeSOctal'), 'serialKey'],
  models: MODEL_COLUMNS.map(({ key }) => key),
  summary: ['body'],
};

/** Fills a new registry file. It keeps no journal, since a file that is not finished is thrown away. */
export class RegistryWriter {
  private readonly db: Kysely<RegistryTables>;

  private constructor(private readonly database: Sqlite.Database) {
    this.db = queriesOf(database);
  }

  /** Writing fails with `SQLITE_FULL` beyond `maxBytes`. */
  static async write<Result>(
    path: string,
    maxBytes: number,
    fill: (writer: RegistryWriter) => Promise<Result>,
  ): Promise<Result> {
    const database = new Sqlite(path);
    try {
      database.pragma(`page_size = ${PAGE_BYTES}`);
      database.pragma(
        `max_page_count = ${Math.max(1, Math.min(2 ** 30, Math.floor(maxBytes / PAGE_BYTES)))}`,
      );
      database.pragma(`cache_size = -${CACHE_KIB}`);
      database.pragma('journal_mode = MEMORY');
      database.pragma('synchronous = FULL');
      database.exec('begin');
      const result = await fill(new RegistryWriter(database));
      database.exec('commit');
      return result;
    } finally {
      database.close();
    }
  }

  /** Returns the function that adds a row. Its statement is compiled once. */
  async createTable(name: keyof RegistryTables): Promise<(row: Record<string, string | undefined>) => void> {
    const columns = COLUMNS[name];
    await columns
      .reduce(
        (table, column) =>
          table.addColumn(column, 'text', (made) => (column === 'code' ? made.unique() : made)),
        this.db.schema.createTable(name),
      )
      .execute();
    const { sql } = this.db
      .insertInto(name)
      .values(Object.fromEntries(columns.map((column) => [column, ''])))
      .onConflict((conflict) => conflict.doNothing())
      .compile();
    const insert = this.database.prepare(sql);
    return (row) => void insert.run(columns.map((column) => row[column] ?? null));
  }

  async finish(summary: RegistrySummary): Promise<void> {
    for (const column of ['serialKey', 'nNumber', 'modeS'])
      await this.db.schema.createIndex(`by_${column}`).on('aircraft').column(column).execute();
    (await this.createTable('summary'))({ body: JSON.stringify(summary) });
  }
}
