import type { IncomingMessage } from 'node:http';
import type { Ban, FirewallRule, FirewallSettings, NewBan, Verdict } from '../../model/api/firewall.js';
import { InputError } from '../../model/errors.js';
import { isThisMachine, networkOf, RangeTable, readRange } from '../../support/addresses.js';
import { readProxies } from '../../support/client.js';
import { Turns } from '../../support/turns.js';
import { notFound } from '../route.js';
import type { Firewall } from './firewall.js';
import { switchFirewallOff, switchFirewallOn } from './off-switch.js';
import { judge, type Policy } from './policy.js';

function causeOf({ reason, range, country }: Verdict): string {
  if (reason === 'banned') return `falls under the ban of ${range}`;
  if (reason === 'denied') return `falls under the rule that denies ${range}`;
  if (reason === 'not_allowed') return 'is not on the allow list';
  return country ? `is in ${country}` : 'has no known country';
}

/** What administrators do to the firewall. None of it may shut out the one whose request asks for it. */
export class FirewallChanges {
  private readonly turns = new Turns();

  constructor(
    private readonly firewall: Firewall,
    private readonly folder: string,
  ) {}

  setEnabled(enabled: boolean, by: IncomingMessage): Promise<void> {
    return this.inTurn(() => {
      if (!enabled) return switchFirewallOff(this.folder);
      this.requireAdmitted(this.firewall.policy, by);
      return switchFirewallOn(this.folder);
    });
  }

  setSettings(given: FirewallSettings, by: IncomingMessage): Promise<void> {
    return this.inTurn(() => {
      const settings = { ...given, trustedProxies: readProxies(given.trustedProxies) };
      const { mode, codes } = settings.countries;
      const { database, fault } = this.firewall.countries;
      if (mode !== 'off' && !database && !fault)
        throw new InputError('conflict', 'Country rules need a country file; upload one first');
      if (mode !== 'off' && codes.length === 0) throw new InputError('invalid', 'Name at least one country');
      this.guard({ settings }, by);
      return this.firewall.settings.set(settings);
    });
  }

  /** A range that has a rule already gets the new one in its place. */
  addRules(rules: FirewallRule[], by: IncomingMessage): Promise<void> {
    return this.inTurn(async () => {
      this.guard({ rules: new RangeTable([...this.firewall.rules, ...rules]) }, by);
      await this.firewall.storedRules.put(...rules);
      await this.firewall.loadRules();
    });
  }

  removeRules(ids: string[], by: IncomingMessage): Promise<void> {
    return this.inTurn(async () => {
      const going = new Set(ids);
      const kept = this.firewall.rules.filter(({ id }) => !going.has(id));
      this.guard({ rules: new RangeTable(kept) }, by);
      await this.firewall.storedRules.removeMany(ids);
      await this.firewall.loadRules();
    });
  }

  ban(wanted: NewBan, by: IncomingMessage): Promise<Ban> {
    return this.inTurn(() => {
      const given = readRange(wanted.range);
      if (isThisMachine(given))
        throw new InputError('invalid', `${given} is the gateway's own machine, which is never banned`);
      const range = given.includes('/') ? given : networkOf(given);
      const added = new RangeTable([{ range, automatic: false }]);
      this.guard({ bans: added }, by);
      return this.firewall.bans.add({ ...wanted, range }, { automatic: false });
    });
  }

  unban(id: string): Promise<void> {
    return this.inTurn(async () => {
      if (!(await this.firewall.bans.lift(id))) notFound(`ban ${id.slice(0, 100)}`);
    });
  }

  setCountryFile(download: Buffer, by: IncomingMessage): Promise<void> {
    return this.inTurn(() =>
      this.firewall.countries.replace(download, (countries) => this.guard({ countries }, by)),
    );
  }

  removeCountryFile(): Promise<void> {
    return this.inTurn(() => {
      if (this.firewall.settings.value.countries.mode !== 'off')
        throw new InputError('conflict', 'The country rules use this file; turn them off first');
      return this.firewall.countries.remove();
    });
  }

  /** One at a time, since two changes that are each safe may not be so together. */
  private inTurn<Result>(change: () => Promise<Result>): Promise<Result> {
    return this.turns.take('', change).finally(() => this.firewall.enforce());
  }

  /** While the firewall is off anything goes, so that it can be mended step by step. Switching it on is guarded. */
  private guard(change: Partial<Policy>, by: IncomingMessage): void {
    if (this.firewall.enabled) this.requireAdmitted({ ...this.firewall.policy, ...change }, by);
  }

  private requireAdmitted(policy: Policy, by: IncomingMessage): void {
    const verdict = judge(policy, this.firewall.proxiesUnder(policy.settings).clientOf(by));
    if (verdict.admitted) return;
    const cause = `your address ${verdict.address} ${causeOf(verdict)}`;
    throw new InputError('self_lockout', `That would shut you out: ${cause}. Nothing was changed`);
  }
}
