import type { HomeLayout } from '../../model/api/home.js';
import { InputError } from '../../model/errors.js';
import type { Db } from '../../store/database.js';

/** Each user's Home page, read and written whole. The database deletes it with its user. */
export class HomeLayouts {
  constructor(private readonly db: Db) {}

  async get(username: string): Promise<HomeLayout> {
    const row = await this.db
      .selectFrom('home_layouts')
      .select('body')
      .where('username', '=', username)
      .executeTakeFirst();
    return row ? (JSON.parse(row.body) as HomeLayout) : { tiles: [] };
  }

  async put(username: string, layout: HomeLayout): Promise<void> {
    checkDistinct(layout);
    const body = JSON.stringify(layout);
    await this.db.transaction().execute(async (db) => {
      const owner = db.selectFrom('users').select('username').where('username', '=', username);
      if (!(await owner.executeTakeFirst()))
        throw new InputError('conflict', 'A layout belongs to a user: sign in as one to save it');
      await db
        .insertInto('home_layouts')
        .values({ username, body })
        .onConflict((conflict) => conflict.column('username').doUpdateSet({ body }))
        .execute();
    });
  }
}

function checkDistinct({ tiles }: HomeLayout): void {
  const seen = new Set<string>();
  for (const [index, { deviceId, metric }] of tiles.entries()) {
    const key = JSON.stringify([deviceId, metric]);
    if (seen.has(key)) throw new InputError('invalid', `body.tiles.${index} repeats a tile of ${deviceId}`);
    seen.add(key);
  }
}
