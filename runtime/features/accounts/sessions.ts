import { randomBytes } from 'node:crypto';
import type { User } from '../../model/api/accounts.js';
import { DAY } from '../../model/time.js';
import type { Db } from '../../store/database.js';
import { hashToken } from './tokens.js';

export const SESSION_LIFETIME_MS = 30 * DAY;
const MAX_SESSIONS_PER_USER = 50;

/** The user in a row, unless their account has lapsed. */
export function activeUser(row?: User & { lapses_at: number | null }): User | undefined {
  if (!row || (row.lapses_at !== null && row.lapses_at <= Date.now())) return undefined;
  return { username: row.username, role: row.role };
}

/** Returns its token. The user's oldest sessions make room for it. */
export async function openSession(db: Db, username: string): Promise<string> {
  const token = randomBytes(32).toString('base64url');
  const newest = db
    .selectFrom('sessions')
    .select('token_hash')
    .where('username', '=', username)
    .orderBy('time', 'desc')
    .limit(MAX_SESSIONS_PER_USER - 1);
  await db
    .deleteFrom('sessions')
    .where('username', '=', username)
    .where('token_hash', 'not in', newest)
    .execute();
  await db
    .insertInto('sessions')
    .values({ token_hash: hashToken(token), username, time: Date.now() })
    .execute();
  return token;
}

export async function userOfSession(db: Db, token: string): Promise<User | undefined> {
  const row = await db
    .selectFrom('sessions')
    .innerJoin('users', 'users.username', 'sessions.username')
    .select(['users.username', 'role', 'lapses_at'])
    .where('token_hash', '=', hashToken(token))
    .where('time', '>', Date.now() - SESSION_LIFETIME_MS)
    .executeTakeFirst();
  return activeUser(row);
}
