import { User } from '../../model/api/accounts.js';
import { type CloudUser, IdentityMessage, type Member } from '../../model/api/members.js';
import { messageOf } from '../../model/errors.js';
import { checker } from '../../model/schema.js';
import { DAY, HOUR } from '../../model/time.js';
import { Collection } from '../../store/collection.js';
import type { MemberAccount } from '../accounts/member-accounts.js';
import { isUsableHash } from '../accounts/passwords.js';
import { normalised } from '../accounts/user-rows.js';
import type { Site } from '../site.js';
import { type Roster, rosterAfter } from './roster.js';

export const OFFLINE_SIGN_IN_MS = 14 * DAY;
/** Confirmations are saved no more often, to spare the SD card. */
const CONFIRM_EVERY_MS = HOUR;

export interface MemberOptions {
  /** The cloud's owners and admins become administrators, and so reach the editor. */
  allowAdmins?: boolean;
}

interface State extends MemberOptions {
  id: 'cloud';
  roster: Roster;
  confirmedAt: number;
}

const UNLINKED: State = { id: 'cloud', roster: { users: [] }, confirmedAt: 0 };
const USERNAME = new RegExp(User.properties.username.pattern!, 'u');

const checkMessage = checker(IdentityMessage);

/** The `@` keeps the cloud from names such as `admin`. */
const isUsableEmail = (email: string): boolean => email.includes('@') && USERNAME.test(normalised(email));
const membershipOf = ({ role, cloudUserId }: CloudUser): string => `${role}/${cloudUserId}`;

/** The people whom a cloud names, and their accounts here. */
export class Members {
  private state = UNLINKED;
  /** What the disk and the accounts have caught up with. */
  private saved = UNLINKED;
  /** The memberships that have an account. */
  private seated = new Set<string>();
  private saving: Promise<unknown> = Promise.resolve();
  private nextSave?: Promise<void>;
  private readonly stored: Collection<State>;

  constructor(private readonly site: Pick<Site, 'store' | 'accounts' | 'options'>) {
    this.stored = new Collection(site.store.writer, 'members', 1);
  }

  async load(): Promise<void> {
    this.state = this.saved = (await this.stored.get(UNLINKED.id)) ?? UNLINKED;
    // A crash may have come between saving the roster and changing the accounts.
    if (this.state !== UNLINKED) await this.seat(this.state);
  }

  async stop(): Promise<void> {
    await this.saving;
  }

  /** What the cloud calls the station. */
  get stationName(): string | undefined {
    return this.state.roster.stationName;
  }

  list(): Member[] {
    return this.saved.roster.users.map((user) => {
      const { cloudUserId, email, name, role } = user;
      return { cloudUserId, email, name: name ?? '', role, signIn: this.signInOf(user) };
    });
  }

  /** Takes an identity message from an authenticated cloud, or rejects with `InputError`. They apply in call order. */
  async apply(message: unknown, { allowAdmins = false }: MemberOptions = {}): Promise<void> {
    const roster = rosterAfter(this.state.roster, checkMessage(message, 'message'));
    await this.change({ roster, allowAdmins, confirmedAt: Date.now() });
  }

  /** The cloud is authenticated now. It may be called often, and never rejects. */
  async confirm(): Promise<void> {
    const isFresh = Math.abs(Date.now() - this.state.confirmedAt) < CONFIRM_EVERY_MS;
    if (this.saved === this.state && (isFresh || this.state.roster.users.length === 0)) return;
    await this.change({ confirmedAt: Date.now() }).catch(this.warn);
  }

  /** Applies the options to the present members, without waiting for the cloud's next message. It never rejects. */
  async configure({ allowAdmins = false }: MemberOptions): Promise<void> {
    if (allowAdmins !== Boolean(this.state.allowAdmins)) await this.change({ allowAdmins }).catch(this.warn);
  }

  /** Forgets the name and every member, with their accounts. */
  clear(): Promise<void> {
    return this.change(UNLINKED);
  }

  /** Changes that come during a write share the next one, so a flood of messages queues nothing. */
  private change(changes: Partial<State>): Promise<void> {
    this.state = { ...this.state, ...changes };
    this.nextSave ??= this.saving.then(async () => {
      this.nextSave = undefined;
      const { state } = this;
      await this.stored.put(state);
      await this.seat(state);
      this.saved = state;
    });
    this.saving = this.nextSave.catch(() => {});
    return this.nextSave;
  }

  private async seat({ roster, allowAdmins, confirmedAt }: State): Promise<void> {
    const accountOf = (user: CloudUser): MemberAccount => ({
      username: normalised(user.email),
      role: allowAdmins && user.role !== 'member' ? 'admin' : 'operator',
      password_hash: isUsableHash(user.stationPasswordHash) ? user.stationPasswordHash : null,
      membership: membershipOf(user),
    });
    const wanted = roster.users.filter(({ email }) => isUsableEmail(email)).map(accountOf);
    const seated = await this.site.accounts.setMembers(wanted, confirmedAt + OFFLINE_SIGN_IN_MS);
    this.seated = new Set(seated.map(({ membership }) => membership));
  }

  private signInOf(user: CloudUser): Member['signIn'] {
    if (!isUsableEmail(user.email)) return 'unusable_email';
    if (!this.seated.has(membershipOf(user))) return 'name_taken';
    if (!user.stationPasswordHash) return 'no_password';
    if (!isUsableHash(user.stationPasswordHash)) return 'unusable_password';
    return Date.now() < this.saved.confirmedAt + OFFLINE_SIGN_IN_MS ? 'allowed' : 'lapsed';
  }

  private readonly warn = (error: unknown): void =>
    this.site.options.log.warn(`Cannot save the cloud's members: ${messageOf(error)}`);
}
