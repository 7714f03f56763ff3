import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { migrate, MIGRATIONS } from '../../runtime/store/migrations/migrate.js';
import { SqliteDatabase } from '../../runtime/store/sqlite/sqlite-database.js';
import { Store } from '../../runtime/store/store.js';
import { scratchFolder } from '../support/environment.js';
import { addTo, quietLog, reading } from '../support/site.js';

describe('migrations', () => {
  let folder, file;
  const addColumn = (db) => db.schema.alterTable('observations').addColumn('extra', 'text').execute();

  async function upgrade(...added) {
    const database = new SqliteDatabase(file);
    await migrate(database, quietLog, [...MIGRATIONS, ...added]).finally(() => database.close());
  }
  function rowsIn(path) {
    const db = new Sqlite(path, { readonly: true });
    const rows = db.prepare('select * from observations').all();
    db.close();
    return rows.map((row: any) => `${row.entity} ${'extra' in row ? 'new' : 'old'}`);
  }

  beforeEach(async () => {
    folder = scratchFolder();
    file = join(folder, 'site.db');
    const store = await Store.open(file, quietLog);
    await addTo(store, reading('test:a', 1, { n: 1 }));
    await store.close();
  });

  it('backs the old database up before it changes it', async () => {
    await upgrade(addColumn);
    assert.deepEqual(rowsIn(file), ['test:a new']);
    assert.deepEqual(rowsIn(join(folder, 'backups', `format-${MIGRATIONS.length}.db`)), ['test:a old']);
  });

  it('leaves the old version whole when a migration is interrupted, and finishes the next time', async () => {
    const interrupted = async (db) => {
      await addColumn(db);
      await db.deleteFrom('observations').execute();
      throw new Error('power cut');
    };
    await assert.rejects(upgrade(interrupted), /power cut/);
    assert.deepEqual(rowsIn(file), ['test:a old']);
    await upgrade(addColumn);
    assert.deepEqual(rowsIn(file), ['test:a new']);
  });

  it('refuses a database from a newer version', async () => {
    await upgrade(addColumn);
    await assert.rejects(Store.open(file, quietLog), /written by a newer Fieldstation/);
    assert.deepEqual(rowsIn(file), ['test:a new']);
  });

  it('names a file that is no database, and leaves it as it is', async () => {
    writeFileSync(file, 'not a database '.repeat(100));
    await assert.rejects(Store.open(file, quietLog), /Cannot open .*site\.db: file is not a database/);
    assert.equal(readFileSync(file, 'utf8'), 'not a database '.repeat(100));
  });
});
