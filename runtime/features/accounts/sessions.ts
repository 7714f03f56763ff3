import { randomBytes } from 'node:crypto';
import type { OpenSession, Session, User } from '../../model/api/accounts.js';
import { InputError } from '../../model/errors.js';
import { DAY, MINUTE } from '../../model/time.js';
import type { Db } from '../../store/database.js';
import type { Tables } from '../../store/tables.js';
import type { Site } from '../site.js';
import { ACCESS_LIFETIME_S, Jwts } from './jwt.js';
import { activeUser } from './user-rows.js';

const MAX_SESSIONS_PER_USER = 50;
const MAX_AGENT_LENGTH = 200;
/** A replaced refresh token works this much longer, for a second tab or a reply that was lost. */
export const REFRESH_GRACE_MS = MINUTE;

/** Where a request comes from. */
export interface Origin {
  address: string;
  agent?: string;
}

export type SessionRow = Tables['sessions'];
type LiveSession = SessionRow & { user: User };

const newId = (): string => randomBytes(16).toString('base64url');
const ended = (): InputError => new InputError('unauthorized', 'The session has ended; sign in again');

function takes({ generation, refreshed_at }: SessionRow, offered?: number): boolean {
  const inGrace = Math.abs(Date.now() - refreshed_at) < REFRESH_GRACE_MS;
  return offered === generation || (offered === generation - 1 && inGrace);
}

/** The user's least recently used sessions make room for it. */
export async function addSession(db: Db, username: string, origin: Origin): Promise<SessionRow> {
  const newest = db
    .selectFrom('sessions')
    .select('id')
    .where('username', '=', username)
    .orderBy('refreshed_at', 'desc')
    .limit(MAX_SESSIONS_PER_USER - 1);
  await db.deleteFrom('sessions').where('username', '=', username).where('id', 'not in', newest).execute();
  const row = {
    id: newId(),
    username,
    generation: 0,
    signed_in_at: Date.now(),
    refreshed_at: Date.now(),
    address: origin.address,
    agent: origin.agent?.slice(0, MAX_AGENT_LENGTH) ?? '',
  };
  await db.insertInto('sessions').values(row).execute();
  return row;
}

export async function deleteSessionsOf(db: Db, username: string, keptId = ''): Promise<void> {
  await db.deleteFrom('sessions').where('username', '=', username).where('id', '!=', keptId).execute();
}

/** Who is signed in. A token only names its session, so it stops working when that row goes. No token is stored. */
export class Sessions {
  private readonly jwts: Jwts;
  private readonly db: Db;

  constructor(private readonly site: Site) {
    this.jwts = new Jwts(site.vault);
    this.db = site.store.writer;
  }

  get lifetimeMs(): number {
    return this.site.accounts.settings.value.sessionDays * DAY;
  }

  async tokensOf({ id, generation }: SessionRow, user: User): Promise<Required<Session>> {
    const refreshToken = await this.jwts.sign('refresh', { sid: id, generation });
    return { ...(await this.accessTo(id, user)), refreshToken };
  }

  idOf(token = ''): Promise<string | undefined> {
    return this.jwts.sessionIdOf(token);
  }

  async userOf(id: string | undefined): Promise<User | undefined> {
    return (await this.live(id))?.user;
  }

  async userOfAccessToken(token: string): Promise<User | undefined> {
    return this.userOf((await this.jwts.claimsOf('access', token))?.sid);
  }

  /** Leaves the token as it is. This is for the editor, which cannot refresh. */
  async userOfRefreshToken(token: string): Promise<User | undefined> {
    const claims = await this.jwts.claimsOf('refresh', token);
    const session = await this.live(claims?.sid);
    return session && takes(session, claims?.generation) ? session.user : undefined;
  }

  /** A refresh token that comes back long after it was replaced has been copied, and so ends its session. */
  async refresh(token: string, { address }: Origin): Promise<Required<Session>> {
    const claims = await this.jwts.claimsOf('refresh', token);
    if (!claims || !(await this.live(claims.sid))) throw ended();
    await this.db
      .updateTable('sessions')
      .set({ generation: claims.generation! + 1, refreshed_at: Date.now(), address })
      .where('id', '=', claims.sid)
      .where('generation', '=', claims.generation!)
      .execute();
    const session = await this.live(claims.sid);
    if (!session) throw ended();
    if (takes(session, claims.generation)) return this.tokensOf(session, session.user);
    await this.end(session.username, session.id);
    const detail = 'A replaced refresh token was used again, so its session was ended';
    this.site.audit.record({
      actor: session.username,
      address,
      action: 'auth.refresh',
      outcome: 'refused',
      detail,
    });
    throw ended();
  }

  /** Trades an access token for the next. Every earlier token of the session ends, and the session gets no longer. */
  async exchange(token: string): Promise<Session> {
    const session = await this.live((await this.jwts.claimsOf('access', token))?.sid);
    if (!session) throw ended();
    const id = newId();
    await this.db.updateTable('sessions').set({ id }).where('id', '=', session.id).execute();
    this.site.accounts.emit('revoke');
    return this.accessTo(id, session.user);
  }

  async list(username: string, currentId?: string): Promise<OpenSession[]> {
    const rows = await this.db
      .selectFrom('sessions')
      .select(['id', 'signed_in_at as signedInAt', 'refreshed_at as refreshedAt', 'address', 'agent'])
      .where('username', '=', username)
      .where('refreshed_at', '>', Date.now() - this.lifetimeMs)
      .orderBy('refreshed_at', 'desc')
      .execute();
    return rows.map((row) => ({ ...row, current: row.id === currentId }));
  }

  /** False if the user has no such session. */
  async end(username: string, id = ''): Promise<boolean> {
    const { numDeletedRows } = await this.db
      .deleteFrom('sessions')
      .where('username', '=', username)
      .where('id', '=', id)
      .executeTakeFirstOrThrow();
    this.site.accounts.emit('revoke');
    return numDeletedRows > 0n;
  }

  async endAll(username: string, keptId?: string): Promise<void> {
    await deleteSessionsOf(this.db, username, keptId);
    this.site.accounts.emit('revoke');
  }

  private async accessTo(sid: string, user: User): Promise<Session> {
    const token = await this.jwts.sign('access', { sid, userId: user.username, role: user.role });
    return { token, expiresIn: ACCESS_LIFETIME_S, user };
  }

  private async live(id: string | undefined): Promise<LiveSession | undefined> {
    if (!id) return undefined;
    const row = await this.db
      .selectFrom('sessions')
      .innerJoin('users', 'users.username', 'sessions.username')
      .selectAll('sessions')
      .select(['role', 'lapses_at', 'disabled'])
      .where('id', '=', id)
      .where('refreshed_at', '>', Date.now() - this.lifetimeMs)
      .executeTakeFirst();
    const user = activeUser(row);
    return row && user && { ...row, user };
  }
}
