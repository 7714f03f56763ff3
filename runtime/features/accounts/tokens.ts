import { hash, randomBytes } from 'node:crypto';
import { type Account, hasRole, type Role, type User } from '../../model/api/accounts.js';
import type { NewToken, TokenInfo, TokenKind, TokenRequest } from '../../model/api/tokens.js';
import { InputError, messageOf } from '../../model/errors.js';
import { DAY, MINUTE } from '../../model/time.js';
import { Collection } from '../../store/collection.js';
import { Setting } from '../../store/setting.js';
import type { Site } from '../site.js';

const MAX_TOKENS = 5000;
const MAX_PERSONAL_TOKENS = 100;
const SAVE_USES_EVERY_MS = 10 * MINUTE;
/** No stored user's name holds a space. */
const SCRIPT_PREFIX = 'token ';

/** What a token is good for. Only a route that names its scope takes it. */
export type TokenScope = Exclude<TokenKind, 'script'>;

export interface TokenHolder {
  scope: TokenKind;
  /** A device's entity id, or the name that a person gave. */
  subject: string;
  createdAt: number;
}

interface Terms {
  role?: Role;
  /** A stored user. */
  maker?: string;
  expiresAt?: number;
}

type SavedToken = TokenHolder & Terms & { id: string; hash: string };

/** A token that works beside its subject's earlier one, until it is confirmed or withdrawn. */
export interface TrialToken {
  token: string;
  /** The earlier token ends. */
  confirm(): Promise<void>;
  withdraw(): void;
}

export const hashToken = (token: string): string => hash('sha256', token, 'base64url');

export const isScript = ({ username }: User): boolean => username.startsWith(SCRIPT_PREFIX);

const idOf = (scope: TokenKind, subject: string): string => `${scope}/${subject}`;
const hasExpired = ({ expiresAt = Infinity }: Terms): boolean => expiresAt <= Date.now();
const cappedBy = (maker: User, role: Role): Role => (hasRole(maker, role) ? role : maker.role);

/** These act for their maker, and end with that account. The others belong to the site's equipment. */
const isPersonal = ({ scope, maker }: SavedToken): boolean =>
  maker !== undefined && (scope === 'script' || scope === 'ingest');

/** The tokens of machines, one for each kind and subject. Only their hashes are stored. */
export class Tokens {
  private readonly stored: Collection<SavedToken>;
  private readonly byId = new Map<string, SavedToken>();
  /** With those on trial. */
  private readonly byHash = new Map<string, SavedToken>();
  /** Apart from the tokens, so that saving a use can never bring back a revoked one. By hash. */
  private readonly uses: Setting<Record<string, number>>;
  private hasUnsavedUses = false;
  private timer?: NodeJS.Timeout;
  private chores = Promise.resolve();

  constructor(private readonly site: Site) {
    this.stored = new Collection(site.store.writer, 'tokens', MAX_TOKENS);
    this.uses = new Setting(site.store.writer, 'token-uses', {});
  }

  async load(): Promise<void> {
    for (const saved of await this.stored.all()) this.remember(saved);
    await this.uses.load();
    await this.revokeOrphans();
    this.site.accounts.on('revoke', this.followMakers);
    this.timer = setInterval(() => this.later(() => this.saveUses()), SAVE_USES_EVERY_MS).unref();
  }

  stop(): Promise<void> {
    clearInterval(this.timer);
    this.site.accounts.off('revoke', this.followMakers);
    this.later(() => this.saveUses());
    return this.chores;
  }

  /** Whom a script's token acts as. */
  userOf(token: string): Promise<User | undefined> {
    return this.actorOf(this.use('script', token));
  }

  /** The same, by the name that `userOf` gave. */
  async userNamed(username: string): Promise<User | undefined> {
    if (!username.startsWith(SCRIPT_PREFIX)) return undefined;
    return this.actorOf(this.byId.get(idOf('script', username.slice(SCRIPT_PREFIX.length))));
  }

  subjectOf(scope: TokenScope, token: string): string | undefined {
    return this.use(scope, token)?.subject;
  }

  /** Whether it is a valid token of any kind. */
  knows(token: string): boolean {
    const saved = this.byHash.get(hashToken(token));
    return saved !== undefined && !hasExpired(saved);
  }

  /** Refuses a name that is taken. `maker` is a stored user's name. */
  async create({ kind, name, role, expiresInDays }: TokenRequest, maker?: string): Promise<NewToken> {
    const held = [...this.byHash.values()];
    if (held.some(({ id }) => id === idOf(kind, name)))
      throw new InputError('conflict', `There is a token named ${name}; revoke it first`);
    if (held.filter((saved) => isPersonal(saved) && saved.maker === maker).length >= MAX_PERSONAL_TOKENS)
      throw new InputError('limit_reached', `A user keeps at most ${MAX_PERSONAL_TOKENS} tokens`);
    const expiresAt = expiresInDays && Date.now() + expiresInDays * DAY;
    const token = await this.issue(kind, name, { role, maker, expiresAt });
    return { ...this.describe(this.byId.get(idOf(kind, name))!), token };
  }

  /** Returns 32 hex digits, which cannot be had again. The subject's earlier token ends. */
  async issue(scope: TokenKind, subject: string, terms?: Terms): Promise<string> {
    const trial = this.issueOnTrial(scope, subject, terms);
    await trial.confirm();
    return trial.token;
  }

  issueOnTrial(scope: TokenKind, subject: string, terms?: Terms): TrialToken {
    const token = randomBytes(16).toString('hex');
    const id = idOf(scope, subject);
    const saved = { ...terms, id, scope, subject, createdAt: Date.now(), hash: hashToken(token) };
    const withdraw = (): void => {
      if (this.byId.get(id) !== saved) this.byHash.delete(saved.hash);
    };
    const confirm = (): Promise<void> =>
      this.stored
        .put(saved)
        .then(() => this.remember(saved))
        .finally(withdraw);
    this.byHash.set(saved.hash, saved);
    return { token, confirm, withdraw };
  }

  async revoke(scope: TokenKind, subject: string): Promise<boolean> {
    if (!(await this.stored.remove(idOf(scope, subject)))) return false;
    this.forget(idOf(scope, subject));
    // Open sockets check their tokens on this.
    if (scope === 'script') this.site.accounts.emit('revoke');
    return true;
  }

  holders(scope: TokenScope): TokenHolder[] {
    return [...this.byId.values()]
      .filter((saved) => saved.scope === scope)
      .map(({ subject, createdAt }) => ({ scope, subject, createdAt }));
  }

  async list(): Promise<TokenInfo[]> {
    const users = await this.usersByName();
    return [...this.byId.values()].map((saved) => this.describe(saved, users.get(saved.maker)));
  }

  /** Its role is never above the one that its maker has now. */
  private async actorOf(saved?: SavedToken): Promise<User | undefined> {
    if (!saved?.role || hasExpired(saved)) return undefined;
    const username = SCRIPT_PREFIX + saved.subject;
    if (!saved.maker) return { username, role: saved.role };
    const maker = await this.site.accounts.findActive(saved.maker);
    return maker && { username, role: cappedBy(maker, saved.role) };
  }

  private describe(saved: SavedToken, presentMaker?: User): TokenInfo {
    const { scope: kind, subject: name, maker, createdAt, expiresAt } = saved;
    const role = saved.role && presentMaker ? cappedBy(presentMaker, saved.role) : saved.role;
    const lastUsedAt = this.uses.value[saved.hash];
    return { kind, name, role, maker, createdAt, expiresAt, expired: hasExpired(saved), lastUsedAt };
  }

  private use(scope: TokenKind, token: string): SavedToken | undefined {
    const saved = this.byHash.get(hashToken(token));
    if (saved?.scope !== scope || hasExpired(saved)) return undefined;
    this.uses.value[saved.hash] = Date.now();
    this.hasUnsavedUses = true;
    return saved;
  }

  private remember(saved: SavedToken): void {
    this.forget(saved.id);
    this.byId.set(saved.id, saved);
    this.byHash.set(saved.hash, saved);
  }

  private forget(id: string): void {
    this.byHash.delete(this.byId.get(id)?.hash ?? '');
    this.byId.delete(id);
  }

  private async usersByName(): Promise<Map<string | undefined, Account>> {
    return new Map((await this.site.accounts.list()).map((user) => [user.username, user]));
  }

  private readonly followMakers = (): void => this.later(() => this.revokeOrphans());

  /** For good, so that a later user of the same name inherits nothing. */
  private async revokeOrphans(): Promise<void> {
    const personal = [...this.byId.values()].filter(isPersonal);
    if (personal.length === 0) return;
    const users = await this.usersByName();
    for (const { scope, subject, maker } of personal) {
      const user = users.get(maker);
      const mayIngest = user && !user.disabled && hasRole(user, 'operator');
      if (!user || (scope === 'ingest' && !mayIngest)) await this.revoke(scope, subject);
    }
  }

  private async saveUses(): Promise<void> {
    if (!this.hasUnsavedUses) return;
    this.hasUnsavedUses = false;
    const uses = this.uses.value;
    for (const tokenHash of Object.keys(uses)) if (!this.byHash.has(tokenHash)) delete uses[tokenHash];
    await this.uses.set(uses);
  }

  private later(chore: () => Promise<void>): void {
    this.chores = this.chores
      .then(chore)
      .catch((error) => this.site.options.log.warn(`Cannot update the tokens: ${messageOf(error)}`));
  }
}
