import { InputError } from '../model/errors.js';
import { bulkInsert } from './bulk-insert.js';
import type { Db } from './database.js';

const IDS_PER_DELETE = 1000;

/** A bounded set of JSON documents, such as saved plots, kept in the order of their creation. */
export class Collection<Document extends { id: string }> {
  constructor(
    private readonly db: Db,
    private readonly name: string,
    private readonly limit: number,
  ) {}

  async all(): Promise<Document[]> {
    const rows = await this.db
      .selectFrom('documents')
      .select('body')
      .where('collection', '=', this.name)
      .orderBy('position')
      .execute();
    return rows.map(({ body }) => JSON.parse(body) as Document);
  }

  async get(id: string): Promise<Document | undefined> {
    const row = await this.db
      .selectFrom('documents')
      .select('body')
      .where('collection', '=', this.name)
      .where('id', '=', id)
      .executeTakeFirst();
    return row && (JSON.parse(row.body) as Document);
  }

  /** Creates or replaces them: all, or none if they would not fit. */
  put(...documents: Document[]): Promise<void> {
    return this.db.transaction().execute(async (db) => {
      const extent = db
        .selectFrom('documents')
        .select(({ fn }) => [fn.countAll<number>().as('count'), fn.max<number | null>('position').as('last')])
        .where('collection', '=', this.name);
      let position = (await extent.executeTakeFirstOrThrow()).last ?? 0;
      const rows = documents.map((document) => ({
        collection: this.name,
        id: document.id,
        position: ++position,
        body: JSON.stringify(document),
      }));
      await bulkInsert(db, 'documents', rows, (conflict) =>
        conflict.columns(['collection', 'id']).doUpdateSet((eb) => ({ body: eb.ref('excluded.body') })),
      );
      if ((await extent.executeTakeFirstOrThrow()).count > this.limit) {
        throw new InputError(
          'limit_reached',
          `A site keeps at most ${this.limit} ${this.name}; delete some first`,
        );
      }
    });
  }

  /** False if there was no such document. */
  async remove(id: string): Promise<boolean> {
    const result = await this.db
      .deleteFrom('documents')
      .where('collection', '=', this.name)
      .where('id', '=', id)
      .executeTakeFirstOrThrow();
    return result.numDeletedRows > 0n;
  }

  async removeMany(ids: string[]): Promise<void> {
    for (let start = 0; start < ids.length; start += IDS_PER_DELETE) {
      await this.db
        .deleteFrom('documents')
        .where('collection', '=', this.name)
        .where('id', 'in', ids.slice(start, start + IDS_PER_DELETE))
        .execute();
    }
  }
}
