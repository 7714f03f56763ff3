import type { Db } from './database.js';

/** How far each named reader has got in a log. */
export async function loadCursor(db: Db, name: string): Promise<number | undefined> {
  return (await db.selectFrom('cursors').select('seq').where('name', '=', name).executeTakeFirst())?.seq;
}

export async function saveCursor(db: Db, name: string, seq: number): Promise<void> {
  await db
    .insertInto('cursors')
    .values({ name, seq })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ seq }))
    .execute();
}

export async function forgetCursor(db: Db, name: string): Promise<void> {
  await db.deleteFrom('cursors').where('name', '=', name).execute();
}
