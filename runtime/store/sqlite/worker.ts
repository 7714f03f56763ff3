// Runs statements off the main thread, so that neither a slow SD card nor a long query stalls the flows.
import { parentPort, workerData } from 'node:worker_threads';
import Sqlite from 'better-sqlite3';
import { codeOf, messageOf } from '../../model/errors.js';

export interface WorkerSettings {
  file: string;
  readonly: boolean;
}
export interface Query {
  sql: string;
  parameters: readonly unknown[];
  /** Set for a bulk insert. */
  rowCount?: number;
  /** It is the first of a transaction. */
  begin?: boolean;
}
export type Request = Query | 'close';
export type Reply = { rows: unknown[]; changes?: number } | { error: string; code?: string };

const MAX_STATEMENTS = 200;

const { file, readonly } = workerData as WorkerSettings;
const statements = new Map<string, Sqlite.Statement>();
let database: Sqlite.Database | undefined;

function open(): Sqlite.Database {
  const opened = new Sqlite(file, { readonly });
  if (readonly) return opened;
  // Only a new file takes this; it lets retention hand space back.
  if (opened.pragma('page_count', { simple: true }) === 0) opened.pragma('auto_vacuum = INCREMENTAL');
  opened.pragma('journal_mode = WAL');
  // What is acknowledged must survive a power cut. WAL's default would not see to that.
  opened.pragma('synchronous = FULL');
  // Every commit waits for a checkpoint, and a larger one would delay alarms.
  opened.pragma('wal_autocheckpoint = 2500');
  opened.pragma('journal_size_limit = 33554432');
  return opened;
}

function runForEachRow(
  statement: Sqlite.Statement,
  parameters: readonly unknown[],
  rowCount: number,
): number[] {
  const width = parameters.length / rowCount;
  return Array.from({ length: rowCount }, (_unused, row) => {
    const { changes, lastInsertRowid } = statement.run(...parameters.slice(row * width, (row + 1) * width));
    return changes > 0 ? Number(lastInsertRowid) : 0;
  });
}

function run({ sql, parameters, rowCount, begin }: Query): Reply {
  database ??= open();
  if (begin) database.exec('begin immediate');
  // SQLite rolls back by itself on a full disk; a second rollback would hide that cause.
  if (sql === 'rollback' && !database.inTransaction) return { rows: [] };
  // This pragma frees one page per step, and only `exec` steps it to its end.
  if (sql.startsWith('pragma incremental_vacuum')) return database.exec(sql) && { rows: [] };

  const statement = statements.get(sql) ?? database.prepare(sql);
  statements.delete(sql);
  statements.set(sql, statement);
  if (statements.size > MAX_STATEMENTS) statements.delete(statements.keys().next().value!);
  if (rowCount) return { rows: runForEachRow(statement, parameters, rowCount) };
  return statement.reader
    ? { rows: statement.all(parameters) }
    : { rows: [], changes: statement.run(parameters).changes };
}

parentPort!.on('message', (request: Request) => {
  if (request === 'close') {
    database?.close();
    parentPort!.close();
    return;
  }
  try {
    parentPort!.postMessage(run(request));
  } catch (error) {
    parentPort!.postMessage({ error: messageOf(error), code: codeOf(error) } satisfies Reply);
  }
});
