import { sql } from 'kysely';
import type { CommandQuery } from '../../model/api/commands.js';
import { type Page, readPage } from '../../model/api/page.js';
import type { Command } from '../../model/command.js';
import { messageOf } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { bulkInsert } from '../../store/bulk-insert.js';
import type { Expirable } from '../../store/database.js';
import type { Store } from '../../store/store.js';
import { Batcher } from '../../support/batcher.js';
import type { Log } from '../../support/log.js';
import { numbersIn } from '../route.js';
import type { Resumption } from './restart.js';

interface Saved {
  command: Command;
  resumption?: Resumption;
}

const RETRY_MS = 5 * SECOND;

const commandIn = ({ body }: { body: string }): Command => JSON.parse(body) as Command;

/** Changes share commits, and one that the disk refused is written again until it is taken. */
export class CommandTable implements Expirable {
  private readonly unsaved = new Map<string, Saved>();
  private readonly deletedEntities = new Set<string>();
  private readonly commits = new Batcher<void>(() => this.commit());
  private retryTimer?: NodeJS.Timeout;
  private failing = false;

  constructor(
    private readonly store: Store,
    private readonly log: Log,
  ) {}

  /** Rejects if the first try fails. A caller need not wait for it. */
  save(command: Command, resumption?: Resumption): Promise<void> {
    this.unsaved.set(command.id, { command, resumption });
    return this.commits.add();
  }

  /** For a new command that could not be saved, and so was refused. */
  withdraw(id: string): void {
    this.unsaved.delete(id);
  }

  deleteOf(entity: string): void {
    for (const [id, { command }] of this.unsaved) if (command.entity === entity) this.unsaved.delete(id);
    this.deletedEntities.add(entity);
    void this.commits.add();
  }

  /** Resolves once the changes so far have been written, or have failed to be. */
  async settled(): Promise<void> {
    if (this.commits.backlog > 0) await this.commits.add().catch(() => undefined);
  }

  async stop(): Promise<void> {
    await this.commits.add().catch(() => undefined);
    clearTimeout(this.retryTimer);
  }

  async get(id: string): Promise<Command | undefined> {
    await this.settled();
    const unsaved = this.unsaved.get(id);
    if (unsaved) return unsaved.command;
    const row = await this.store.writer
      .selectFrom('commands')
      .select('body')
      .where('id', '=', id)
      .executeTakeFirst();
    return row && commandIn(row);
  }

  /** Oldest first. */
  async open(): Promise<Saved[]> {
    const rows = await this.store.writer
      .selectFrom('commands')
      .select(['body', 'resumption'])
      .where('closed_at', 'is', null)
      .orderBy('seq')
      .execute();
    return rows.map((row) => ({
      command: commandIn(row),
      resumption: row.resumption === null ? undefined : (JSON.parse(row.resumption) as Resumption),
    }));
  }

  /** Newest first, whatever the clock said. */
  async list({ entity, name, status, protocol, cursor, limit }: CommandQuery): Promise<Page<Command>> {
    let rows = this.store.reader.selectFrom('commands').select(['seq', 'body']).orderBy('seq', 'desc');
    if (entity) rows = rows.where('entity', '=', entity);
    if (name) rows = rows.where('name', 'in', name);
    if (status) rows = rows.where('status', '=', status);
    if (protocol) rows = rows.where(sql`substr(entity, 1, ${protocol.length + 1})`, '=', `${protocol}:`);
    if (cursor !== undefined) rows = rows.where('seq', '<', numbersIn(cursor, 1)[0]!);
    await this.settled();
    const { items, next } = await readPage(
      limit,
      (count) => rows.limit(count).execute(),
      ({ seq }) => String(seq),
    );
    return { items: items.map(commandIn), next };
  }

  async oldestTime(): Promise<number | undefined> {
    const { time } = await this.store.writer
      .selectFrom('commands')
      .select(({ fn }) => fn.min<number | null>('closed_at').as('time'))
      .executeTakeFirstOrThrow();
    return time ?? undefined;
  }

  async expire(time: number, limit: number): Promise<number> {
    const db = this.store.writer;
    const oldest = db.selectFrom('commands').select('seq').where('closed_at', '<', time).orderBy('closed_at');
    const result = await db
      .deleteFrom('commands')
      .where('seq', 'in', oldest.limit(limit))
      .executeTakeFirstOrThrow();
    return Number(result.numDeletedRows);
  }

  private async commit(): Promise<void> {
    clearTimeout(this.retryTimer);
    const batch = [...this.unsaved.values()];
    try {
      for (const entity of [...this.deletedEntities]) {
        await this.store.writer.deleteFrom('commands').where('entity', '=', entity).execute();
        this.deletedEntities.delete(entity);
      }
      await this.write(batch);
    } catch (error) {
      if (!this.failing) this.log.warn(`Commands cannot be stored, so none is sent: ${messageOf(error)}`);
      this.failing = true;
      this.retryTimer = setTimeout(() => void this.commits.add(), RETRY_MS).unref();
      throw error;
    }
    this.failing = false;
    for (const saved of batch)
      if (this.unsaved.get(saved.command.id) === saved) this.unsaved.delete(saved.command.id);
  }

  private async write(batch: Saved[]): Promise<void> {
    if (batch.length === 0) return;
    const rows = batch.map(({ command, resumption }) => ({
      id: command.id,
      issued_at: command.issuedAt,
      closed_at: command.closedAt ?? null,
      entity: command.entity,
      name: command.name,
      status: command.status,
      body: JSON.stringify(command),
      resumption: resumption ? JSON.stringify(resumption) : null,
    }));
    await this.store.writer.transaction().execute((db) =>
      bulkInsert(db, 'commands', rows, (conflict) =>
        conflict.column('id').doUpdateSet((eb) => ({
          closed_at: eb.ref('excluded.closed_at'),
          status: eb.ref('excluded.status'),
          body: eb.ref('excluded.body'),
          resumption: eb.ref('excluded.resumption'),
        })),
      ),
    );
  }
}
