import { mkdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Kysely, sql } from 'kysely';
import type { Database, Db } from '../database.js';
import { workerDialect } from './dialect.js';
import { lockExclusively } from './lock.js';

const PAGES_PER_RECLAIM = 2000;

export class SqliteDatabase implements Database {
  readonly writer: Db;
  readonly reader: Db;
  private readonly unlock: () => void;

  constructor(private readonly file: string) {
    this.unlock = lockExclusively(`${file}.lock`);
    this.writer = new Kysely({ dialect: workerDialect({ file, readonly: false }) });
    this.reader = new Kysely({ dialect: workerDialect({ file, readonly: true }) });
  }

  async usedBytes(): Promise<number> {
    const { rows } = await sql<{ bytes: number }>`
      select (page_count - freelist_count) * page_size as bytes
      from pragma_page_count, pragma_freelist_count, pragma_page_size`.execute(this.writer);
    return rows[0]!.bytes;
  }

  async reclaimSpace(): Promise<boolean> {
    const { rows } = await sql<{ freelist_count: number }>`pragma freelist_count`.execute(this.writer);
    const freePages = rows[0]!.freelist_count;
    if (freePages > 0) await sql.raw(`pragma incremental_vacuum(${PAGES_PER_RECLAIM})`).execute(this.writer);
    return freePages > PAGES_PER_RECLAIM;
  }

  async backUp(name: string): Promise<string> {
    const backup = join(dirname(this.file), 'backups', `${name}.db`);
    const partial = `${backup}.partial`;
    await mkdir(dirname(backup), { recursive: true });
    await rm(partial, { force: true });
    await sql`vacuum into ${partial}`.execute(this.writer);
    await rename(partial, backup);
    return backup;
  }

  async close(): Promise<void> {
    // The last connection to close folds the write-ahead log into the file, and only the writer can.
    await this.reader.destroy();
    await this.writer.destroy();
    this.unlock();
  }
}
