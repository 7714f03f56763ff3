import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely';
import { builtPath } from '../../support/paths.js';
import type { BulkQuery } from '../bulk-insert.js';
import type { Reply, Request, WorkerSettings } from './worker.js';

class WorkerConnection implements DatabaseConnection {
  private readonly worker: Worker;
  private readonly awaitingReply: ((reply: Reply) => void)[] = [];
  private failure?: Reply;
  /** A transaction begins with its first statement, which saves a trip to the thread. */
  beginsWithNext = false;

  constructor(workerData: WorkerSettings) {
    this.worker = new Worker(builtPath('runtime/store/sqlite/worker.js'), {
      workerData,
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    });
    this.worker.on('message', (reply: Reply) => this.awaitingReply.shift()?.(reply));
    this.worker.on('error', (error) => this.fail(error.message));
    this.worker.on('exit', () => this.fail('The database is closed'));
  }

  async executeQuery<Row>({
    sql,
    parameters,
    rowCount,
  }: CompiledQuery & Partial<BulkQuery>): Promise<QueryResult<Row>> {
    const begin = this.beginsWithNext;
    this.beginsWithNext = false;
    const reply =
      this.failure ??
      (await new Promise<Reply>((resolve) => {
        this.worker.postMessage({ sql, parameters, rowCount, begin } satisfies Request);
        this.awaitingReply.push(resolve);
      }));
    if ('error' in reply) throw Object.assign(new Error(reply.error), { code: reply.code });
    return { rows: reply.rows as Row[], numAffectedRows: BigInt(reply.changes ?? 0) };
  }

  streamQuery(): never {
    throw new Error('Read large results in pages: a stream would hold the one connection');
  }

  async close(): Promise<void> {
    if (this.failure) return;
    this.worker.postMessage('close' satisfies Request);
    await once(this.worker, 'exit');
  }

  private fail(error: string): void {
    const failure = (this.failure ??= { error });
    this.awaitingReply.splice(0).forEach((resolve) => resolve(failure));
  }
}

/** Lends its one connection to one caller at a time, in the order asked. */
class WorkerDriver implements Driver {
  private connection!: WorkerConnection;
  private lastInLine: Promise<void> = Promise.resolve();
  private release?: () => void;

  constructor(private readonly settings: WorkerSettings) {}

  init(): Promise<void> {
    this.connection = new WorkerConnection(this.settings);
    return Promise.resolve();
  }

  async acquireConnection(): Promise<DatabaseConnection> {
    const turn = this.lastInLine;
    let release!: () => void;
    this.lastInLine = new Promise((resolve) => (release = resolve));
    await turn;
    this.release = release;
    return this.connection;
  }

  releaseConnection(): Promise<void> {
    this.release?.();
    return Promise.resolve();
  }

  beginTransaction(): Promise<void> {
    this.connection.beginsWithNext = true;
    return Promise.resolve();
  }

  async commitTransaction(connection: DatabaseConnection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw('commit'));
  }

  async rollbackTransaction(connection: DatabaseConnection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw('rollback'));
  }

  async destroy(): Promise<void> {
    await this.lastInLine;
    await this.connection.close();
  }
}

/** Kysely's SQLite dialect, with the database on a worker thread. */
export function workerDialect(settings: WorkerSettings): Dialect {
  return {
    createDriver: () => new WorkerDriver(settings),
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}
