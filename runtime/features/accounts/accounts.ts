import { EventEmitter } from 'node:events';
import type { Credentials, NewUser, Role, Session, User } from '../../model/api/accounts.js';
import { InputError } from '../../model/errors.js';
import type { Db } from '../../store/database.js';
import type { Tables } from '../../store/tables.js';
import { type MemberAccount, replaceMemberAccounts } from './member-accounts.js';
import { generatePassword, hashPassword, passwordMatches } from './passwords.js';
import { activeUser, openSession, userOfSession } from './sessions.js';
import { hashToken } from './tokens.js';

const MAX_USERS = 1000;

const ADMIN = 'admin';
/** No stored user can have this name, since it holds a space. */
const API_TOKEN_USER: User = { username: 'API token', role: 'admin' };

const LAPSED = 'The cloud has been out of reach for too long to vouch for you; use a local account';

export const normalised = (username: string): string => username.trim().normalize().toLowerCase();

const rowOf = (db: Db, username: string): Promise<Tables['users'] | undefined> =>
  db.selectFrom('users').selectAll().where('username', '=', normalised(username)).executeTakeFirst();

async function refuseMember(db: Db, username: string): Promise<void> {
  if ((await rowOf(db, username))?.membership)
    throw new InputError('conflict', `The account ${username} comes from the cloud; change it there`);
}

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
      if (await this.hasLocalAdmin()) return undefined;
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

  /** Leaves out a member whose account has lapsed. */
  async findActive(username: string): Promise<User | undefined> {
    return activeUser(await rowOf(this.db, username));
  }

  async create({ username, role, password }: NewUser): Promise<User> {
    if ((await this.localRoles()).length >= MAX_USERS) {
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
      await refuseMember(db, username);
      await db.deleteFrom('users').where('username', '=', username).execute();
      if (!(await this.hasLocalAdmin(db))) {
        throw new InputError('conflict', 'The last administrator cannot be removed');
      }
    });
    this.emit('revoke');
  }

  /** Ends the user's sessions, apart from the one with `keptToken`. */
  async setPassword(username: string, password: string, keptToken = ''): Promise<void> {
    const password_hash = await hashPassword(password);
    await this.db.transaction().execute(async (db) => {
      await refuseMember(db, username);
      await db.updateTable('users').set({ password_hash }).where('username', '=', username).execute();
      await db
        .deleteFrom('sessions')
        .where('username', '=', username)
        .where('token_hash', '!=', hashToken(keptToken))
        .execute();
    });
    this.emit('revoke');
  }

  /** Replaces the accounts of a cloud's members, and returns those whose names were free. */
  async setMembers(wanted: MemberAccount[], lapsesAt: number): Promise<MemberAccount[]> {
    const seated = await this.db.transaction().execute((db) => replaceMemberAccounts(db, wanted, lapsesAt));
    this.emit('revoke');
    return seated;
  }

  async verify(credentials: Credentials): Promise<User | undefined> {
    return activeUser(await this.rowMatching(credentials));
  }

  async signIn(credentials: Credentials): Promise<Session> {
    const row = await this.rowMatching(credentials);
    return this.db.transaction().execute(async (db) => {
      // The password may have changed while it was being checked.
      const present = row && (await rowOf(db, row.username));
      if (!present || present.password_hash !== row.password_hash)
        throw new InputError('unauthorized', 'The user name or the password is wrong');
      const user = activeUser(present);
      if (!user) throw new InputError('unauthorized', LAPSED);
      return { token: await openSession(db, user.username), user };
    });
  }

  /** Exchanges a session for a new one, which has its whole lifetime ahead. */
  async renew(token: string): Promise<Session> {
    const session = await this.db.transaction().execute(async (db) => {
      const user = await userOfSession(db, token);
      if (!user) throw new InputError('unauthorized', 'The token is not that of a session');
      await db.deleteFrom('sessions').where('token_hash', '=', hashToken(token)).execute();
      return { token: await openSession(db, user.username), user };
    });
    this.emit('revoke');
    return session;
  }

  async signOut(token: string): Promise<void> {
    await this.db.deleteFrom('sessions').where('token_hash', '=', hashToken(token)).execute();
    this.emit('revoke');
  }

  async userOfToken(token: string): Promise<User | undefined> {
    return hashToken(token) === this.apiTokenHash ? API_TOKEN_USER : userOfSession(this.db, token);
  }

  private async rowMatching({ username, password }: Credentials): Promise<Tables['users'] | undefined> {
    const row = await rowOf(this.db, username);
    return (await passwordMatches(password, row?.password_hash)) ? row : undefined;
  }

  private localRoles(db = this.db): Promise<{ role: Role }[]> {
    return db.selectFrom('users').select('role').where('membership', 'is', null).execute();
  }

  /** A cloud can take its administrators away, so they do not count. */
  private async hasLocalAdmin(db = this.db): Promise<boolean> {
    return (await this.localRoles(db)).some(({ role }) => role === 'admin');
  }
}
