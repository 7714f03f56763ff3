import type { TotpEnrolment } from '../../model/api/accounts.js';
import { InputError } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import type { Db } from '../../store/database.js';
import type { Site } from '../site.js';
import { generatePassword } from './passwords.js';
import { hashToken } from './tokens.js';
import { existingRow, updateRow, type UserChange, type UserRow } from './user-rows.js';

const PURPOSE = 'authenticator secret';
const PERIOD_S = 30;
/** Steps either side of now, for clocks that differ a little. */
const WINDOW = 1;
const RECOVERY_CODES = 10;
const MAX_SPENT_STEPS = 20;

const compact = (code: string): string => code.replace(/[\s-]/g, '').toLowerCase();
export const recoveryHashesOf = (row: UserRow): string[] => JSON.parse(row.recovery_hashes) as string[];

/** They have 80 random bits, so a fast hash is enough. */
function newRecoveryCodes(): [codes: string[], change: UserChange] {
  const codes = Array.from({ length: RECOVERY_CODES }, generatePassword);
  return [codes, { recovery_hashes: JSON.stringify(codes.map((code) => hashToken(compact(code)))) }];
}

/** Time-based one-time codes (RFC 6238), and the recovery codes that stand in for them. */
export class SecondFactor {
  private readonly db: Db;

  constructor(private readonly site: Site) {
    this.db = site.store.writer;
  }

  /** Nothing changes for the user until they `confirm` it. */
  async enrol(username: string): Promise<TotpEnrolment> {
    const [{ TOTP }, { renderSVG }] = await Promise.all([import('otpauth'), import('uqr')]);
    const totp = new TOTP({ issuer: 'Fieldstation', label: username, period: PERIOD_S });
    const secret = totp.secret.base32;
    await updateRow(this.db, username, { totp_pending: this.site.vault.seal(secret, PURPOSE) });
    return { secret, uri: totp.toString(), qrSvg: renderSVG(totp.toString(), { border: 4 }) };
  }

  /** Turns it on, and returns the recovery codes. */
  async confirm(username: string, code: string): Promise<string[]> {
    const { totp_pending } = await existingRow(this.db, username);
    if (!totp_pending) throw new InputError('conflict', 'No authenticator is being set up');
    const step = await this.stepOf(totp_pending, code);
    if (step === undefined) {
      const clock = new Date().toISOString().slice(0, 16).replace('T', ' ');
      throw new InputError('wrong_code', `The code is wrong, or a clock is: the gateway has ${clock} UTC`);
    }
    const [codes, change] = newRecoveryCodes();
    const enabled = { totp_secret: totp_pending, totp_pending: null, totp_steps: JSON.stringify([step]) };
    await updateRow(this.db, username, { ...change, ...enabled });
    return codes;
  }

  async replaceRecoveryCodes(username: string): Promise<string[]> {
    if (!(await existingRow(this.db, username)).totp_secret)
      throw new InputError('conflict', 'Set up an authenticator first');
    const [codes, change] = newRecoveryCodes();
    await updateRow(this.db, username, change);
    return codes;
  }

  async clear(username: string): Promise<void> {
    await existingRow(this.db, username);
    await updateRow(this.db, username, { totp_secret: null, totp_pending: null, recovery_hashes: '[]' });
  }

  /** The time step that a code is right for, if it is. Recovery codes still work when the secret cannot be read. */
  async stepOf(sealedSecret: string, code: string): Promise<number | undefined> {
    const secret = this.site.vault.tryOpen(sealedSecret, PURPOSE);
    const token = compact(code);
    if (!secret || !/^\d{6}$/.test(token)) return undefined;
    const { TOTP } = await import('otpauth');
    const timestamp = Date.now();
    const delta = new TOTP({ secret, period: PERIOD_S }).validate({ token, timestamp, window: WINDOW });
    return delta === null ? undefined : Math.floor(timestamp / SECOND / PERIOD_S) + delta;
  }
}

/**
 * The change that uses up a code, unless it is wrong or used already. Spent steps are listed, since with only the
 * latest one kept, a clock that was once ahead would bar every code until it caught up.
 */
export function spendCode(row: UserRow, code: string, step: number | undefined): UserChange | undefined {
  if (step !== undefined) {
    const spent = JSON.parse(row.totp_steps) as number[];
    if (spent.includes(step)) return undefined;
    return { totp_steps: JSON.stringify([...spent, step].slice(-MAX_SPENT_STEPS)) };
  }
  const hashes = recoveryHashesOf(row);
  const left = hashes.filter((hash) => hash !== hashToken(compact(code)));
  return left.length < hashes.length ? { recovery_hashes: JSON.stringify(left) } : undefined;
}
