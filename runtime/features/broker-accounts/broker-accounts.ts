import { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import type { Authority, AuthorityEvents } from '../../links/mqtt/authority.js';
import type { Broker } from '../../links/mqtt/broker.js';
import { checkRule, Permissions } from '../../links/mqtt/permissions.js';
import type {
  BrokerAccount,
  BrokerInfo,
  BrokerLogin,
  NewBrokerAccount,
  TopicRules,
} from '../../model/api/broker-accounts.js';
import { InputError } from '../../model/errors.js';
import { CachedCollection } from '../../store/cached-collection.js';
import { Collection } from '../../store/collection.js';
import { Turns } from '../../support/turns.js';
import { generatePassword, hashPassword } from '../accounts/passwords.js';
import { notFound } from '../route.js';
import type { Site } from '../site.js';
import { PasswordChecks } from './password-checks.js';

const MAX_ACCOUNTS = 1000;

interface SavedAccount extends TopicRules {
  /** Its name. */
  id: string;
  passwordHash: string;
  createdAt: number;
}

const checkRules = ({ publish, subscribe }: TopicRules): void =>
  [...publish, ...subscribe].forEach(checkRule);

/** The accounts of the embedded broker, and the site's say in who connects to it. */
export class BrokerAccounts extends EventEmitter<AuthorityEvents> implements Authority {
  private readonly saved: CachedCollection<SavedAccount>;
  private readonly compiled = new WeakMap<SavedAccount, Permissions>();
  private readonly checks = new PasswordChecks();
  private readonly brokers = new Set<Broker>();
  private readonly turns = new Turns();
  private count = 0;

  constructor(private readonly site: Site) {
    super();
    this.saved = new CachedCollection(
      new Collection<SavedAccount>(site.store.writer, 'broker accounts', MAX_ACCOUNTS),
      checkRules,
    );
  }

  async load(): Promise<void> {
    await this.saved.load();
    this.count = this.saved.all().length;
  }

  /** Puts a broker under these accounts, until the returned function is called. */
  govern(broker: Broker): () => void {
    this.brokers.add(broker);
    broker.access?.obey(this);
    return () => {
      this.brokers.delete(broker);
      broker.access?.obey(undefined);
    };
  }

  describeBrokers(): BrokerInfo[] {
    return [...this.brokers].map(({ address, status, allowsAnonymous, access, tls }) => ({
      address,
      embedded: access !== undefined,
      allowsAnonymous,
      hasSharedAccount: access?.hasSharedAccount,
      tlsAddress: tls?.address,
      fault: status.detail ?? tls?.fault,
    }));
  }

  list(): BrokerAccount[] {
    return this.saved.all().map(({ id }) => this.get(id));
  }

  get(name: string): BrokerAccount {
    const { publish, subscribe, createdAt } = this.existing(name);
    const clients = [...this.brokers].reduce((sum, { access }) => sum + (access?.clientCount(name) ?? 0), 0);
    return { name, publish, subscribe, createdAt, clients };
  }

  create({ name, password, publish, subscribe }: NewBrokerAccount): Promise<BrokerLogin> {
    return this.inTurn(async () => {
      if (this.saved.get(name)) throw new InputError('conflict', `The broker account ${name} exists already`);
      const login = await this.saveWith(password, { id: name, publish, subscribe, createdAt: Date.now() });
      this.count++;
      return login;
    });
  }

  setRules(name: string, rules: TopicRules): Promise<void> {
    return this.inTurn(async () => {
      await this.saved.put({ ...this.existing(name), ...rules });
      this.emit('rules', name);
    });
  }

  setPassword(name: string, password?: string): Promise<BrokerLogin> {
    return this.inTurn(async () => {
      const login = await this.saveWith(password, this.existing(name));
      this.emit('password', name);
      return login;
    });
  }

  remove(name: string): Promise<void> {
    return this.inTurn(async () => {
      await this.saved.remove(this.existing(name).id);
      this.count--;
      this.emit('removal', name);
    });
  }

  get hasAccounts(): boolean {
    return this.count > 0;
  }

  permissionsOf(name: string): Permissions | undefined {
    const account = this.saved.get(name);
    if (!account) return undefined;
    if (!this.compiled.has(account)) this.compiled.set(account, new Permissions(account));
    return this.compiled.get(account);
  }

  async verify(name: string, password: string): Promise<boolean> {
    const hash = this.saved.get(name)?.passwordHash;
    if (!hash || !(await this.checks.matches(password, hash))) return false;
    // It may have changed while it was being checked.
    return this.saved.get(name)?.passwordHash === hash;
  }

  admits(socket: Socket): boolean {
    return this.site.firewall.admitConnection(socket);
  }

  noteFailure(address: string, guess: string): void {
    this.site.firewall.noteFailure(address, guess);
  }

  private existing(name: string): SavedAccount {
    return this.saved.get(name) ?? notFound(`broker account ${name}`);
  }

  private async saveWith(
    chosen: string | undefined,
    account: Omit<SavedAccount, 'passwordHash'>,
  ): Promise<BrokerLogin> {
    const password = chosen ?? generatePassword();
    await this.saved.put({ ...account, passwordHash: await hashPassword(password) });
    return { name: account.id, password: chosen ? undefined : password };
  }

  /** Hashing takes a while, in which another change could remove the account or take its name. */
  private inTurn<Result>(change: () => Promise<Result>): Promise<Result> {
    return this.turns.take('', change);
  }
}
