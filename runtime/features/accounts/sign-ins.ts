import { randomUUID } from 'node:crypto';
import { type Credentials, hasRole, type Role, type Session } from '../../model/api/accounts.js';
import { InputError, messageOf } from '../../model/errors.js';
import type { Level } from '../../model/observation.js';
import type { Db } from '../../store/database.js';
import { submissionOf } from '../../store/observation-log.js';
import { networkOf } from '../../support/addresses.js';
import type { Site } from '../site.js';
import { faultOfForm } from './form-proof.js';
import { isDue, noticeIn } from './legal-notice.js';
import { STRANGERS } from './lockouts.js';
import { passwordMatches } from './passwords.js';
import { spendCode } from './second-factor.js';
import { addSession, type Origin, type SessionRow } from './sessions.js';
import { activeUser, existingRow, rowOf, updateRow, type UserChange, type UserRow } from './user-rows.js';

const MAX_KNOWN_ADDRESSES = 20;
/** A name that nobody has is often a password in the wrong field, so it is never recorded. */
const UNKNOWN_USER = 'unknown user';

const NEUTRAL = 'The user name or the password is wrong, or there have been too many attempts';
const LAPSED = 'The cloud has been out of reach for too long to vouch for you; use a local account';

/** A refusal that counts towards lockouts and bans. Only the audit log learns its `reason`. */
class Failure extends InputError {
  constructor(
    readonly reason: string,
    code = 'unauthorized',
    message = NEUTRAL,
  ) {
    super(code, message);
  }
}

interface Attempt extends Credentials {
  origin: Origin;
  /** The lowest role that may come in this way. */
  role: Role;
  /** The hash that the password was found to match. */
  matched?: string | null;
  /** The time step that the code was found to be right for. */
  step?: number;
}

const addressesOf = (row: UserRow): string[] => JSON.parse(row.known_addresses) as string[];

/** By network, since an IPv6 device takes a new address every day. */
function placeOf(row: UserRow, { address }: Origin): string {
  const network = networkOf(address);
  return addressesOf(row).includes(network) ? network : STRANGERS;
}

/** The one way from a password to a session: for the API, the editor and the compatible APIs alike. */
export class SignIns {
  constructor(private readonly site: Site) {}

  async attempt(credentials: Credentials, origin: Origin, role: Role): Promise<Required<Session>> {
    const { store, accounts, vault } = this.site;
    const formFault = faultOfForm(vault, credentials);
    // The slow part is the same for every outcome, so that the time tells nothing.
    const found = await rowOf(store.writer, credentials.username);
    const matches = await passwordMatches(credentials.password, found?.password_hash);
    const attempt: Attempt = { ...credentials, origin, role, matched: matches ? found?.password_hash : null };
    if (found?.totp_secret && credentials.code)
      attempt.step = await accounts.secondFactor.stepOf(found.totp_secret, credentials.code);
    try {
      if (formFault) throw new Failure(formFault);
      // Attempts are judged one at a time and on the account as it is now: a burst gets no extra guesses.
      const { row, session } = await store.writer.transaction().execute((db) => this.admit(db, attempt));
      this.welcome(row, origin);
      return await accounts.sessions.tokensOf(session, { username: row.username, role: row.role });
    } catch (error) {
      this.noteRefusal(found, attempt, error);
      throw error;
    }
  }

  /** For a signed-in user who changes how they sign in. Wrong answers count as they do at the door. */
  async confirmPassword(username: string, password: string, origin: Origin): Promise<void> {
    const row = await existingRow(this.site.store.writer, username);
    const matches = await passwordMatches(password, row.password_hash);
    if (matches && !this.site.accounts.lockouts.isLocked(row.username, placeOf(row, origin))) return;
    this.countFailure(row, origin);
    this.site.firewall.noteFailure(origin.address, password);
    throw new InputError(
      'wrong_password',
      'The current password is wrong, or there have been too many attempts',
    );
  }

  private async admit(db: Db, attempt: Attempt): Promise<{ row: UserRow; session: SessionRow }> {
    const { origin } = attempt;
    const row = await rowOf(db, attempt.username);
    if (!row) throw new Failure('There is no such user');
    const change = { ...this.judgeProof(row, attempt), ...this.judgeAccount(row, attempt) };
    const here = networkOf(origin.address);
    const known = [...addressesOf(row).filter((network) => network !== here), here];
    const known_addresses = JSON.stringify(known.slice(-MAX_KNOWN_ADDRESSES));
    await updateRow(db, row.username, { ...change, known_addresses, last_sign_in_at: Date.now() });
    return { row, session: await addSession(db, row.username, origin) };
  }

  private judgeProof(row: UserRow, { origin, matched, code, step }: Attempt): UserChange {
    if (this.site.accounts.lockouts.isLocked(row.username, placeOf(row, origin)))
      throw new Failure('The account is locked');
    if (row.disabled) throw new Failure('The account is disabled');
    if (!matched || matched !== row.password_hash) {
      this.countFailure(row, origin);
      throw new Failure('The password is wrong');
    }
    if (!row.totp_secret) return {};
    if (!code)
      throw new InputError('code_required', 'Send the code from your authenticator, or a recovery code');
    const spent = spendCode(row, code, step);
    if (spent) return spent;
    this.countFailure(row, origin);
    const wrong = 'The code is wrong or has been used';
    throw new Failure(wrong, 'wrong_code', wrong);
  }

  private judgeAccount(row: UserRow, { role, acceptNotice }: Attempt): UserChange {
    if (!activeUser(row)) throw new InputError('unauthorized', LAPSED);
    if (!hasRole(row, role))
      throw new InputError('forbidden', `This needs the role ${role}; yours is ${row.role}`);
    const notice = noticeIn(this.site.accounts.settings.value);
    if (!isDue(notice, row)) return {};
    if (acceptNotice === notice.version) return { notice_version: notice.version };
    throw new InputError('notice_required', "Accept the site's legal notice on the dashboard first");
  }

  /** `row` is the account as it was before this sign-in. */
  private welcome(row: UserRow, origin: Origin): void {
    const { accounts, audit } = this.site;
    const { address } = origin;
    const place = placeOf(row, origin);
    // The strangers' count stays, or each sign-in from a new place would give them more guesses.
    if (place !== STRANGERS) accounts.lockouts.noteSuccess(row.username, place);
    const notice = noticeIn(accounts.settings.value);
    const after = isDue(notice, row) ? { noticeAccepted: notice.version } : undefined;
    audit.record({ actor: row.username, address, action: 'auth.sign-in', outcome: 'ok', after });
    if (place === STRANGERS && row.last_sign_in_at !== null)
      this.announce('account.new_address', 'notice', row, origin);
  }

  private countFailure(row: UserRow, origin: Origin): void {
    const { username } = row;
    if (!this.site.accounts.lockouts.noteFailure(username, placeOf(row, origin))) return;
    this.site.audit.record({
      actor: username,
      address: origin.address,
      action: 'auth.lockout',
      outcome: 'refused',
    });
    this.announce('account.locked', 'alert', row, origin);
  }

  private noteRefusal(row: UserRow | undefined, attempt: Attempt, error: unknown): void {
    const { address } = attempt.origin;
    if (!(error instanceof InputError) || error.code === 'code_required') return;
    const detail = error instanceof Failure ? error.reason : error.message;
    this.site.audit.record({
      actor: row?.username ?? UNKNOWN_USER,
      address,
      action: 'auth.sign-in',
      outcome: 'refused',
      detail,
    });
    const guess = JSON.stringify([attempt.username, attempt.password, attempt.code]);
    if (error instanceof Failure) this.site.firewall.noteFailure(address, guess);
  }

  /** An event for rules and notifiers. It has no entity, so no device appears for it. */
  private announce(name: string, level: Level, { username }: UserRow, { address }: Origin): void {
    const submission = submissionOf({
      ...{ id: randomUUID(), kind: 'event', name, level, time: Date.now() },
      source: { protocol: 'accounts', private: true },
      data: { username, address, text: `${username} from ${address}` },
    });
    this.site.store.observations
      .add([submission])
      .catch((error: unknown) => this.site.options.log.warn(`Cannot store ${name}: ${messageOf(error)}`));
  }
}
