import { InputError } from '../../model/errors.js';
import type { Log } from '../../support/log.js';
import type { Database, Db } from '../database.js';
import { createFirstSchema } from './first-schema.js';

export type Migration = (db: Db) => Promise<void>;

/** A database's version is the number of these that it has run. Add to the end; never change a released one. */
export const MIGRATIONS: Migration[] = [createFirstSchema];

/** Each migration is one transaction, so an interruption leaves the version before it whole. */
export async function migrate(
  database: Database,
  log: Log,
  migrations: Migration[] = MIGRATIONS,
): Promise<void> {
  const db = database.writer;
  await db.schema
    .createTable('migrations')
    .ifNotExists()
    .addColumn('version', 'integer', (column) => column.primaryKey())
    .addColumn('time', 'bigint', (column) => column.notNull())
    .execute();
  const current = (await db.selectFrom('migrations').select('version').execute()).length;

  if (current > migrations.length) {
    throw new InputError(
      'newer_database',
      `it was written by a newer Fieldstation (format ${current}; this one reads up to ${migrations.length})`,
    );
  }
  if (current > 0 && current < migrations.length) {
    log.info(`Upgrading the database. The old one is saved as ${await database.backUp(`format-${current}`)}`);
  }
  for (const [index, migration] of migrations.entries()) {
    if (index < current) continue;
    await db.transaction().execute(async (transaction) => {
      await migration(transaction);
      await transaction
        .insertInto('migrations')
        .values({ version: index + 1, time: Date.now() })
        .execute();
    });
  }
}
