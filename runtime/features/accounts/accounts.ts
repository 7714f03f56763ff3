import { EventEmitter } from 'node:events';
import {
  type Account,
  type AccountChange,
  type Credentials,
  type NewUser,
  type Role,
  type Session,
  type SignInSettings,
  type User,
  type UserPreferences,
} from '../../model/api/accounts.js';
import { InputError } from '../../model/errors.js';
import type { Db } from '../../store/database.js';
import { Setting } from '../../store/setting.js';
import type { Site } from '../site.js';
import { isDue, noticeIn } from './legal-notice.js';
import { Lockouts } from './lockouts.js';
import { type MemberAccount, replaceMemberAccounts } from './member-accounts.js';
import { PasswordLinks } from './password-links.js';
import { generatePassword, hashPassword, passwordMatches } from './passwords.js';
import { RecoveryInbox } from './recovery-inbox.js';
import { recoveryHashesOf, SecondFactor } from './second-factor.js';
import { deleteSessionsOf, type Origin, Sessions } from './sessions.js';
import { SignIns } from './sign-ins.js';
import { hashToken } from './tokens.js';
import {
  activeUser,
  existingRow,
  hasLocalAdmin,
  localRow,
  NO_LINK,
  normalised,
  rowOf,
  updateRow,
  type UserRow,
} from './user-rows.js';

const MAX_USERS = 1000;

const ADMIN = 'admin';
/** No stored user can have this name, since it holds a space. */
const API_TOKEN_USER: User = { username: 'API token', role: 'admin' };

const DEFAULT_SETTINGS: SignInSettings = {
  lockoutAttempts: 5,
  lockoutMinutes: 15,
  sessionDays: 30,
  legalNotice: '',
  siteUrl: '',
  mailNotifier: '',
};

/** Users, and the parts that sign them in. `revoke` follows any change that may end a session or alter its rights. */
export class Accounts extends EventEmitter<{ revoke: [] }> {
  readonly settings: Setting<SignInSettings>;
  readonly sessions: Sessions;
  readonly lockouts: Lockouts;
  readonly secondFactor: SecondFactor;
  readonly links: PasswordLinks;
  readonly signIns: SignIns;
  private readonly inbox: RecoveryInbox;
  private readonly db: Db;
  private readonly apiTokenHash?: string;

  constructor(private readonly site: Site) {
    super();
    this.setMaxListeners(0);
    this.db = site.store.writer;
    this.apiTokenHash = site.options.apiToken && hashToken(site.options.apiToken);
    this.settings = new Setting(this.db, 'sign-in', DEFAULT_SETTINGS);
    this.sessions = new Sessions(site);
    this.lockouts = new Lockouts(this.settings);
    this.secondFactor = new SecondFactor(site);
    this.links = new PasswordLinks(site);
    this.signIns = new SignIns(site);
    this.inbox = new RecoveryInbox(site);
  }

  async load(): Promise<void> {
    await this.settings.load();
    await this.inbox.start();
  }

  async stop(): Promise<void> {
    await this.inbox.stop();
    await this.links.idle();
  }

  /**
   * Gives the user `admin` this password. Without one, it makes sure that some administrator exists, and returns the
   * password if it had to generate one.
   */
  async ensureAdmin(password?: string): Promise<string | undefined> {
    if (!password) {
      if (await hasLocalAdmin(this.db)) return undefined;
      const generated = generatePassword();
      await this.ensureAdmin(generated);
      return generated;
    }
    const row = await rowOf(this.db, ADMIN);
    if (!row) await this.create({ username: ADMIN, role: 'admin', password });
    else if (!(await passwordMatches(password, row.password_hash))) await this.setPassword(ADMIN, password);
    return undefined;
  }

  async list(): Promise<Account[]> {
    const rows = await this.db.selectFrom('users').selectAll().orderBy('username').execute();
    return rows.map((row) => this.accountIn(row));
  }

  async get(username: string): Promise<Account> {
    return this.accountIn(await existingRow(this.db, username));
  }

  /** Leaves out a disabled user. A member whose account has lapsed is found: their schedules run on offline. */
  async find(username: string): Promise<User | undefined> {
    const row = await rowOf(this.db, username);
    return row && activeUser({ ...row, lapses_at: null });
  }

  /** Also leaves out a member whose account has lapsed. */
  async findActive(username: string): Promise<User | undefined> {
    return activeUser(await rowOf(this.db, username));
  }

  /** As `find`, for any name that a request acts under: a token's too, for as long as that works. */
  async findActor(username: string): Promise<User | undefined> {
    if (username === API_TOKEN_USER.username) return this.apiTokenHash ? API_TOKEN_USER : undefined;
    return (await this.site.tokens.userNamed(username)) ?? this.find(username);
  }

  /** Without a password, the user cannot sign in until a link has let them choose one. */
  async create({ username, role, password, email }: Partial<NewUser> & User): Promise<User> {
    const locals = await this.db.selectFrom('users').select('role').where('membership', 'is', null).execute();
    if (locals.length >= MAX_USERS)
      throw new InputError('limit_reached', `A site keeps at most ${MAX_USERS} users`);
    const password_hash = password ? await hashPassword(password) : null;
    const user = await this.db
      .insertInto('users')
      .values({ username: normalised(username), role, password_hash, email: email && normalised(email) })
      .onConflict((conflict) => conflict.doNothing())
      .returning(['username', 'role'])
      .executeTakeFirst();
    if (!user) throw new InputError('conflict', `The user ${username} exists already`);
    return user;
  }

  /** A cloud's member can only be disabled or enabled here. */
  async change(username: string, { role, email, disabled }: AccountChange): Promise<Account> {
    await this.keepingAnAdmin('demoted or disabled', async (db) => {
      const row = await (role || email !== undefined ? localRow : existingRow)(db, username);
      const newEmail = email === undefined ? row.email : email && normalised(email);
      await updateRow(db, username, {
        role: role ?? row.role,
        email: newEmail,
        disabled: Number(disabled ?? row.disabled),
        // A link that went to the wrong mailbox must not stay usable.
        ...((disabled || newEmail !== row.email) && NO_LINK),
      });
      if (disabled) await deleteSessionsOf(db, row.username);
    });
    return this.get(username);
  }

  async remove(username: string): Promise<void> {
    await this.keepingAnAdmin('removed', async (db) => {
      const row = await localRow(db, username);
      await db.deleteFrom('users').where('username', '=', row.username).execute();
    });
    this.lockouts.unlock(normalised(username));
  }

  async unlock(username: string): Promise<void> {
    this.lockouts.unlock((await existingRow(this.db, username)).username);
  }

  async setPassword(username: string, password: string, keptSessionId?: string): Promise<void> {
    await this.setPasswordHash(username, await hashPassword(password), keptSessionId);
  }

  /** Ends the user's lockout, link and sessions, apart from the one that is kept. */
  async setPasswordHash(username: string, password_hash: string, keptSessionId?: string): Promise<void> {
    await this.db.transaction().execute(async (db) => {
      const row = await localRow(db, username);
      await updateRow(db, username, { password_hash, ...NO_LINK });
      await deleteSessionsOf(db, row.username, keptSessionId);
    });
    this.lockouts.unlock(normalised(username));
    this.emit('revoke');
  }

  /** Replaces the accounts of a cloud's members, and returns those whose names were free. */
  async setMembers(wanted: MemberAccount[], lapsesAt: number): Promise<MemberAccount[]> {
    const seated = await this.db.transaction().execute((db) => replaceMemberAccounts(db, wanted, lapsesAt));
    this.emit('revoke');
    return seated;
  }

  async acceptNotice(username: string, version: string): Promise<void> {
    await existingRow(this.db, username);
    if (version !== noticeIn(this.settings.value)?.version)
      throw new InputError('conflict', 'The legal notice has changed; read it again');
    await updateRow(this.db, username, { notice_version: version });
  }

  async preferencesOf(username: string): Promise<UserPreferences> {
    return JSON.parse((await rowOf(this.db, username))?.preferences ?? '{}') as UserPreferences;
  }

  async setPreferences(username: string, preferences: UserPreferences): Promise<void> {
    await existingRow(this.db, username);
    await updateRow(this.db, username, { preferences: JSON.stringify(preferences) });
  }

  /** `role` is the lowest that may come in this way. */
  signIn(credentials: Credentials, origin: Origin, role: Role = 'viewer'): Promise<Required<Session>> {
    return this.signIns.attempt(credentials, origin, role);
  }

  async userOfToken(token: string): Promise<User | undefined> {
    if (hashToken(token) === this.apiTokenHash) return API_TOKEN_USER;
    return (await this.site.tokens.userOf(token)) ?? this.sessions.userOfAccessToken(token);
  }

  /** For a connection that the token once opened, and that follows its session however old the token is. */
  async presentHolderOf(token: string): Promise<User | undefined> {
    const id = await this.sessions.idOf(token);
    return id ? this.sessions.userOf(id) : this.userOfToken(token);
  }

  private async keepingAnAdmin(verb: string, change: (db: Db) => Promise<void>): Promise<void> {
    await this.db.transaction().execute(async (db) => {
      const hadOne = await hasLocalAdmin(db);
      await change(db);
      if (hadOne && !(await hasLocalAdmin(db)))
        throw new InputError('conflict', `The last administrator cannot be ${verb}`);
    });
    this.emit('revoke');
  }

  private accountIn(row: UserRow): Account {
    return {
      username: row.username,
      role: row.role,
      email: row.email ?? undefined,
      origin: row.membership ? 'cloud' : 'local',
      disabled: row.disabled === 1,
      invited: !row.membership && !row.password_hash,
      totp: row.totp_secret !== null,
      recoveryCodesLeft: recoveryHashesOf(row).length,
      lockedUntil: this.lockouts.lockedUntil(row.username),
      lastSignInAt: row.last_sign_in_at ?? undefined,
      noticeDue: isDue(noticeIn(this.settings.value), row),
    };
  }
}
