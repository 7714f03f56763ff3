import type { Selectable, Updateable } from 'kysely';
import type { User } from '../../model/api/accounts.js';
import { InputError } from '../../model/errors.js';
import type { Db } from '../../store/database.js';
import type { Tables } from '../../store/tables.js';
import { notFound } from '../route.js';

export type UserRow = Selectable<Tables['users']>;
export type UserChange = Updateable<Tables['users']>;

export const NO_LINK = { link_hash: null, link_expires_at: null };

export const normalised = (username: string): string => username.trim().normalize().toLowerCase();

export const rowOf = (db: Db, username: string): Promise<UserRow | undefined> =>
  db.selectFrom('users').selectAll().where('username', '=', normalised(username)).executeTakeFirst();

export async function existingRow(db: Db, username: string): Promise<UserRow> {
  return (await rowOf(db, username)) ?? notFound(`user ${username.slice(0, 64)}`);
}

export async function localRow(db: Db, username: string): Promise<UserRow> {
  const row = await existingRow(db, username);
  if (!row.membership) return row;
  throw new InputError('conflict', `The account ${row.username} comes from the cloud; change it there`);
}

export async function updateRow(db: Db, username: string, change: UserChange): Promise<void> {
  await db.updateTable('users').set(change).where('username', '=', normalised(username)).execute();
}

/** The user in a row, unless their account is disabled or has lapsed. */
export function activeUser(
  row?: Pick<UserRow, 'username' | 'role' | 'lapses_at' | 'disabled'>,
): User | undefined {
  if (!row || row.disabled || (row.lapses_at !== null && row.lapses_at <= Date.now())) return undefined;
  return { username: row.username, role: row.role };
}

/** One who can sign in. A cloud can take its administrators away, so they do not count. */
export async function hasLocalAdmin(db: Db): Promise<boolean> {
  const admin = await db
    .selectFrom('users')
    .select('username')
    .where('role', '=', 'admin')
    .where('membership', 'is', null)
    .where('password_hash', 'is not', null)
    .where('disabled', '=', 0)
    .executeTakeFirst();
  return admin !== undefined;
}
