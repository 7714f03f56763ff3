import { randomBytes, randomUUID } from 'node:crypto';
import type { LinkPurpose, PasswordLink, ResetRequest } from '../../model/api/accounts.js';
import { InputError, messageOf } from '../../model/errors.js';
import { DAY, HOUR, MINUTE } from '../../model/time.js';
import type { Db } from '../../store/database.js';
import { BoundedMap } from '../../support/bounded-map.js';
import type { RunningNotifier } from '../notifications/running-notifier.js';
import type { Site } from '../site.js';
import { faultOfForm } from './form-proof.js';
import type { Origin } from './sessions.js';
import { hashToken } from './tokens.js';
import { localRow, NO_LINK, normalised, updateRow, type UserRow } from './user-rows.js';

const LIFETIME_MS = { invitation: 7 * DAY, reset: DAY, requested: HOUR };
/** A stranger can ask for anyone's link, so this is the most mail that they can cause. */
const REQUEST_EVERY_MS = 5 * MINUTE;

const purposeOf = (row: UserRow): LinkPurpose['purpose'] => (row.password_hash ? 'reset' : 'invitation');

const badLink = (): InputError =>
  new InputError('bad_link', 'This link has expired or has been used. Ask for a new one');

function letterOf(row: UserRow, { url, expiresAt }: PasswordLink): { title: string; message: string } {
  const invited = purposeOf(row) === 'invitation';
  return {
    title: invited ? 'Your invitation to Fieldstation' : 'Reset your Fieldstation password',
    message: [
      `Choose ${invited ? 'a' : 'a new'} password for the user ${row.username} here:`,
      url,
      `The link works once, until ${new Date(expiresAt).toUTCString()}. If you did not expect it, ignore this mail.`,
    ].join('\n\n'),
  };
}

/** Invitations and resets: links that let their holder choose a user's password. A user has one at a time. */
export class PasswordLinks {
  private readonly db: Db;
  private readonly requestedAt = new BoundedMap<number>();
  private readonly underWay = new Set<Promise<void>>();

  constructor(private readonly site: Site) {
    this.db = site.store.writer;
  }

  get canMail(): boolean {
    return this.siteUrl !== '' && this.notifier !== undefined;
  }

  async issue(username: string, mail = false, lifetimeMs?: number): Promise<PasswordLink> {
    const row = await localRow(this.db, username);
    const token = randomBytes(32).toString('base64url');
    const expiresAt = Date.now() + (lifetimeMs ?? LIFETIME_MS[purposeOf(row)]);
    await updateRow(this.db, username, { link_hash: hashToken(token), link_expires_at: expiresAt });
    // Browsers keep a fragment to themselves, so the token reaches no proxy's log.
    const fragment = `#/welcome?token=${token}`;
    const url = this.siteUrl ? this.siteUrl.replace(/\/?$/, '/') + fragment : undefined;
    const link = { username: row.username, fragment, url, expiresAt, mailed: false };
    if (!mail) return link;
    return this.mail(row, link).then(
      () => ({ ...link, mailed: true }),
      (error: unknown) => ({ ...link, mailProblem: messageOf(error) }),
    );
  }

  async describe(token: string, origin: Origin): Promise<LinkPurpose> {
    const row = await this.db
      .selectFrom('users')
      .selectAll()
      .where('link_hash', '=', hashToken(token))
      .where('link_expires_at', '>', Date.now())
      .where('disabled', '=', 0)
      .executeTakeFirst();
    if (row) return { username: row.username, purpose: purposeOf(row) };
    this.site.firewall.noteFailure(origin.address, token);
    throw badLink();
  }

  /** It signs nobody in, so a mailbox alone never gets past a second factor. */
  async use(token: string, password: string, origin: Origin): Promise<void> {
    const { username, purpose } = await this.describe(token, origin);
    const { numUpdatedRows } = await this.db
      .updateTable('users')
      .set(NO_LINK)
      .where('link_hash', '=', hashToken(token))
      .executeTakeFirstOrThrow();
    if (numUpdatedRows === 0n) throw badLink();
    await this.site.accounts.setPassword(username, password);
    this.site.audit.record({
      actor: username,
      address: origin.address,
      action: `auth.${purpose}`,
      outcome: 'ok',
    });
  }

  /** Returns before any work is done, so neither the answer nor its time tells whether the user exists. */
  request(request: ResetRequest, origin: Origin): void {
    if (!this.canMail || faultOfForm(this.site.vault, request)) return;
    const work = this.mailRequested(normalised(request.username), origin)
      .catch((error: unknown) => this.site.options.log.warn(`Cannot mail a reset link: ${messageOf(error)}`))
      .finally(() => this.underWay.delete(work));
    this.underWay.add(work);
  }

  async idle(): Promise<void> {
    await Promise.all(this.underWay);
  }

  /** A setting, never a request's Host header, with which a stranger could send the link to their own server. */
  private get siteUrl(): string {
    return this.site.accounts.settings.value.siteUrl;
  }

  private get notifier(): RunningNotifier | undefined {
    const notifier = this.site.notifiers.get(this.site.accounts.settings.value.mailNotifier);
    return notifier?.sendsMail ? notifier : undefined;
  }

  private async mailRequested(name: string, { address }: Origin): Promise<void> {
    await new Promise(setImmediate);
    const users = await this.db
      .selectFrom('users')
      .select('username')
      .where((row) => row.or([row('username', '=', name), row('email', '=', name)]))
      .where('email', 'is not', null)
      .where('password_hash', 'is not', null)
      .where('membership', 'is', null)
      .where('disabled', '=', 0)
      .execute();
    for (const { username } of users) {
      if (performance.now() - (this.requestedAt.get(username) ?? -Infinity) < REQUEST_EVERY_MS) continue;
      this.requestedAt.set(username, performance.now());
      const { mailProblem: detail } = await this.issue(username, true, LIFETIME_MS.requested);
      const outcome = detail ? 'failed' : 'ok';
      this.site.audit.record({
        actor: username,
        stranger: true,
        address,
        action: 'auth.request-reset',
        outcome,
        detail,
      });
    }
  }

  private async mail(row: UserRow, link: PasswordLink): Promise<void> {
    if (!row.email) throw new Error('The user has no e-mail address');
    if (!this.notifier) throw new Error('The sign-in settings name no mail notifier that is running');
    if (!link.url) throw new Error("The sign-in settings lack the site's address");
    const letter = { id: randomUUID(), type: 'text', time: Date.now(), ...letterOf(row, link) };
    await this.notifier.mailUnrecorded(letter, row.email);
  }
}
