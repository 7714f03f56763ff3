import { bulkInsert } from '../../store/bulk-insert.js';
import type { Db } from '../../store/database.js';
import type { UserRow } from './user-rows.js';

export type MemberAccount = Pick<UserRow, 'username' | 'role' | 'password_hash'> & { membership: string };

/**
 * Makes the members' accounts equal `wanted`, and returns those that got one. A name stays with whoever has it, so no
 * local account is touched. Any change to an account ends its sessions.
 */
export async function replaceMemberAccounts(
  db: Db,
  wanted: MemberAccount[],
  lapsesAt: number,
): Promise<MemberAccount[]> {
  const present = await db.selectFrom('users').selectAll().execute();
  const locals = new Set(present.filter((row) => row.membership === null).map((row) => row.username));
  const seated = new Map<string, MemberAccount>();
  for (const account of wanted)
    if (!locals.has(account.username) && !seated.has(account.username)) seated.set(account.username, account);

  for (const { username, role, password_hash, membership } of present) {
    if (locals.has(username)) continue;
    const next = seated.get(username);
    if (!next) {
      await db.deleteFrom('users').where('username', '=', username).execute();
    } else if (next.role !== role || next.password_hash !== password_hash || next.membership !== membership) {
      await db.updateTable('users').set(next).where('username', '=', username).execute();
      await db.deleteFrom('sessions').where('username', '=', username).execute();
    }
  }
  await bulkInsert(db, 'users', [...seated.values()], (conflict) => conflict.doNothing());
  await db.updateTable('users').set({ lapses_at: lapsesAt }).where('membership', 'is not', null).execute();
  return [...seated.values()];
}
