import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { MAX_FIREWALL_RULES } from '../../model/api/firewall.js';
import type { FirewallRule, FirewallSettings, Refusal, Verdict } from '../../model/api/firewall.js';
import { messageOf } from '../../model/errors.js';
import { MINUTE } from '../../model/time.js';
import { Collection } from '../../store/collection.js';
import { Setting } from '../../store/setting.js';
import { isThisMachine, networkOf, plainAddress, RangeTable } from '../../support/addresses.js';
import { identify, readProxies, TrustedProxies } from '../../support/client.js';
import type { Site } from '../site.js';
import { Bans } from './bans.js';
import { Countries } from './countries.js';
import { Failures } from './failures.js';
import { isFirewallOff } from './off-switch.js';
import { judge, type Policy, type Visitor } from './policy.js';
import { Sightings } from './sightings.js';

const DEFAULTS: FirewallSettings = {
  allowedOnly: false,
  countries: { mode: 'off', codes: [] },
  automaticBans: { enabled: true, failures: 20, withinMinutes: 10, banMinutes: 15 },
  limits: {
    signIn: { burst: 10, sustained: 60 },
    strangers: { burst: 150, sustained: 3000 },
    credentials: { burst: 100_000, sustained: 3_000_000 },
  },
  trustedProxies: [],
};

/** Decides which addresses reach the site. Its administrators change it through `FirewallChanges`. */
export class Firewall {
  readonly settings: Setting<FirewallSettings>;
  readonly storedRules: Collection<FirewallRule>;
  readonly bans: Bans;
  readonly countries: Countries;
  readonly sightings = new Sightings();
  rules: FirewallRule[] = [];
  proxiesOfFlag: string[] = [];
  proxies = new TrustedProxies([]);
  private ruleTable = new RangeTable<FirewallRule>([]);
  private readonly failures = new Failures();
  /** Each open socket, and how to tell who is behind it under the proxies of the moment. */
  private readonly sockets = new Map<Duplex, () => Visitor>();
  private banning: Promise<unknown> = Promise.resolve();

  constructor(private readonly site: Site) {
    const db = site.store.writer;
    this.settings = new Setting(db, 'firewall', DEFAULTS).on('change', () => this.enforce());
    this.storedRules = new Collection(db, 'firewall rules', MAX_FIREWALL_RULES);
    this.bans = new Bans(db);
    this.countries = new Countries(site.options.folder);
  }

  get enabled(): boolean {
    return !isFirewallOff(this.site.options.folder);
  }

  get policy(): Policy {
    const { settings, ruleTable, bans, countries } = this;
    return { settings: settings.value, rules: ruleTable, bans, countries: countries.database };
  }

  async load(): Promise<void> {
    await this.settings.load();
    await this.bans.load();
    await this.countries.load();
    await this.loadRules();
    const { log } = this.site.options;
    if (this.countries.fault) log.warn(`The firewall cannot read its country file: ${this.countries.fault}`);
  }

  async loadRules(): Promise<void> {
    this.rules = await this.storedRules.all();
    this.ruleTable = new RangeTable(this.rules);
    this.enforce();
  }

  async stop(): Promise<void> {
    await this.banning;
  }

  /** For `--trust-proxy`: these count beside the stored ones. Throws `InputError` for one that makes no sense. */
  trustProxies(entries: string[]): void {
    this.proxiesOfFlag = readProxies(entries);
    this.enforce();
  }

  /** Judges a request or an upgrade, and settles its `clientOf`. */
  admitRequest(request: IncomingMessage, door: Refusal['door']): Verdict {
    const client = identify(request, this.proxies);
    if (client.proxy === 'untrusted') this.sightings.noteUntrustedProxy(client.address);
    return this.admit(client, door);
  }

  /** Whether a broker client may connect. If so, its socket is destroyed when a later rule or ban refuses it. */
  admitConnection(socket: Socket): boolean {
    const visitor = { address: plainAddress(socket.remoteAddress ?? '') ?? '' };
    const { admitted } = this.admit(visitor, 'broker');
    if (admitted) this.watch(socket, () => visitor);
    return admitted;
  }

  /** Destroys the socket when a later rule or ban refuses its visitor. */
  watch(socket: Duplex, visitor: () => Visitor): void {
    if (socket.destroyed) return;
    this.sockets.set(socket, visitor);
    socket.once('close', () => this.sockets.delete(socket));
  }

  /**
   * Counts a wrong password or code towards a ban. `guess` is what was tried, such as name and password: repeats
   * of it count once. An expired or revoked token is no guess, so do not report one.
   */
  noteFailure(from: string, guess?: string): void {
    const { enabled, failures, withinMinutes, banMinutes } = this.settings.value.automaticBans;
    const address = plainAddress(from);
    if (!enabled || !address || !this.mayBan(address)) return;
    const range = networkOf(address);
    if (this.failures.add(range, withinMinutes * MINUTE, guess) < failures) return;
    this.failures.forget(range);

    const { audit, options } = this.site;
    const saving = this.bans
      .add({ range, minutes: banMinutes, note: '' }, { automatic: true })
      .catch((error: unknown) => options.log.warn(`The ban of ${range} was not saved: ${messageOf(error)}`));
    this.banning = this.banning.then(() => saving);
    this.enforce();
    options.log.warn(`Banned ${range} for ${banMinutes} minutes after ${failures} failed sign-ins`);
    audit.record({
      actor: 'firewall',
      address,
      action: 'firewall.ban',
      subject: range,
      outcome: 'ok',
      stranger: true,
    });
  }

  /** Puts a change into effect, on the sockets that are open too. */
  enforce(): void {
    this.proxies = this.proxiesUnder(this.settings.value);
    if (!this.enabled) return;
    for (const [socket, visitor] of this.sockets)
      if (!judge(this.policy, visitor()).admitted) socket.destroy();
  }

  proxiesUnder({ trustedProxies }: FirewallSettings): TrustedProxies {
    return new TrustedProxies([...this.proxiesOfFlag, ...trustedProxies]);
  }

  private admit(visitor: Visitor, door: Refusal['door']): Verdict {
    const verdict = judge(this.policy, visitor);
    if (verdict.admitted) return verdict;
    // Only now, as it asks the disk.
    if (!this.enabled) return { ...verdict, admitted: true };
    const { address, reason, country } = verdict;
    this.sightings.noteRefusal({ address, reason: reason as Refusal['reason'], door, country });
    return verdict;
  }

  /** A ban on a proxy would shut out everyone behind it, and loopback may be a proxy that does not say so. */
  private mayBan(address: string): boolean {
    if (isThisMachine(address) || this.proxies.has(address) || !this.enabled) return false;
    return judge(this.policy, { address }).reason === 'no_rule';
  }
}
