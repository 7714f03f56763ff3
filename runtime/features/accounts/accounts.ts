import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Credentials, NewUser, Session, User } from '../../model/api/accounts.js';
import { InputError } from '../../model/errors.js';
import { DAY } from '../../model/time.js';
import type { Db } from '../../store/database.js';
import { generatePassword, hashPassword, passwordMatches } from './passwords.js';
import { hashToken } from './tokens.js';

export const SESSION_LIFETIME_MS = 30 * DAY;
const MAX_SESSIONS_PER_USER = 50;
const MAX_USERS = 1000;

const ADMIN = 'admin';
/** No stored user can have this name, since it holds a space. */
const API_TOKEN_USER: User = { username: 'API token', role: 'admin' };

const normalised = (username: string): string => username.trim().normalize().toLowerCase();

/** Users and their sessions. Only hashes of passwords and tokens are stored. `revoke` follows the end of any session. */
export class Accounts extends EventEmitter<{ revoke: [] }> {
  private readonly apiTokenHash?: string;

  constructor(
    private readonly db: Db,
    apiToken?: string,
  ) {
    super();
    this.apiTokenHash = apiToken && hashToken(apiToken);
  }

  /**
   * Gives the user `admin` this password. Without one, it makes sure that some administrator exists, and returns the
   * password if it had to generate one.
   */
  async ensureAdmin(password?: string): Promise<string | undefined> {
    if (!password) {
      if ((await this.list()).some(({ role }) => role === 'admin')) return undefined;
      const generated = generatePassword();
      await this.ensureAdmin(generated);
      return generated;
    }
    if (!(await this.find(ADMIN))) await this.create({ username: ADMIN, role: 'admin', password });
    else if (!(await this.verify({ username: ADMIN, password }))) await this.setPassword(ADMIN, password);
    return undefined;
  }

  list(): Promise<User[]> {
    return this.db.selectFrom('users').select(['username', 'role']).orderBy('username').execute();
  }

  find(username: string): Promise<User | undefined> {
    return this.db
      .selectFrom('users')
      .select(['username', 'role'])
      .where('username', '=', normalised(username))
      .executeTakeFirst();
  }

  async create({ username, role, password }: NewUser): Promise<User> {
    if ((await this.list()).length >= MAX_USERS) {
      throw new InputError('limit_reached', `A site keeps at most ${MAX_USERS} users`);
    }
    const user = await this.db
      .insertInto('users')
      .values({ username: normalised(username), role, password_hash: await hashPassword(password) })
      .onConflict((conflict) => conflict.doNothing())
      .returning(['username', 'role'])
      .executeTakeFirst();
    if (!user) throw new InputError('conflict', `The user ${username} exists already`);
    return user;
  }

  async remove(username: string): Promise<void> {
    await this.db.transaction().execute(async (db) => {
      await db.deleteFrom('users').where('username', '=', username).execute();
      if (!(await db.selectFrom('users').select('role').where('role', '=', 'admin').executeTakeFirst())) {
        throw new InputError('conflict', 'The last administrator cannot be removed');
      }
    });
    this.emit('revoke');
  }

  /** Ends the user's sessions, apart from the one with `keptToken`. */
  async setPassword(username: string, password: string, keptToken = ''): Promise<void> {
    const password_hash = await hashPassword(password);
    await this.db.transaction().execute(async (db) => {
      await db.updateTable('users').set({ password_hash }).where('username', '=', username).execute();
      await db
        .deleteFrom('sessions')
        .where('username', '=', username)
        .where('token_hash', '!=', hashToken(keptToken))
        .execute();
    });
    this.emit('revoke');
  }

  async verify({ username, password }: Credentials): Promise<User | undefined> {
    const row = await this.db
      .selectFrom('users')
      .selectAll()
      .where('username', '=', normalised(username))
      .executeTakeFirst();
    const matches = await passwordMatches(password, row?.password_hash);
    return row && matches ? { username: row.username, role: row.role } : undefined;
  }

  async signIn(credentials: Credentials): Promise<Session> {
    const user = await this.verify(credentials);
    if (!user) throw new InputError('unauthorized', 'The user name or the password is wrong');
    const token = randomBytes(32).toString('base64url');
    const { username } = user;
    await this.db.transaction().execute(async (db) => {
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
    });
    return { token, user };
  }

  async signOut(token: string): Promise<void> {
    await this.db.deleteFrom('sessions').where('token_hash', '=', hashToken(token)).execute();
    this.emit('revoke');
  }

  async userOfToken(token: string): Promise<User | undefined> {
    const tokenHash = hashToken(token);
    if (tokenHash === this.apiTokenHash) return API_TOKEN_USER;
    return this.db
      .selectFrom('sessions')
      .innerJoin('users', 'users.username', 'sessions.username')
      .select(['users.username', 'role'])
      .where('token_hash', '=', tokenHash)
      .where('time', '>', Date.now() - SESSION_LIFETIME_MS)
      .executeTakeFirst();
  }
}
