import type { FirewallRule, FirewallSettings, Verdict } from '../../model/api/firewall.js';
import { isPrivate, isThisMachine, type RangeTable } from '../../support/addresses.js';
import type { Client } from '../../support/client.js';

export type Visitor = Pick<Client, 'address' | 'proxy'>;

/** All that decides who gets in. A change is tried on a copy first. */
export interface Policy {
  settings: FirewallSettings;
  rules: RangeTable<FirewallRule>;
  bans: { find(address: string): { range: string; automatic: boolean } | undefined };
  countries?: { countryOf(address: string): string | undefined };
}

/** A proxy on this machine makes every visitor come from loopback, so a forwarded request is never local. */
export const isLocal = ({ address, proxy }: Visitor): boolean => !proxy && isThisMachine(address);

export function judge({ settings, rules, bans, countries }: Policy, visitor: Visitor): Verdict {
  const { address } = visitor;
  if (isLocal(visitor)) return { address, admitted: true, reason: 'this_machine' };

  const rule = rules.find(address);
  const ban = bans.find(address);
  if (ban && !(ban.automatic && rule?.action === 'allow'))
    return { address, admitted: false, reason: 'banned', range: ban.range };
  if (rule) {
    const admitted = rule.action === 'allow';
    return { address, admitted, reason: admitted ? 'allowed' : 'denied', range: rule.range };
  }
  if (settings.allowedOnly) return { address, admitted: false, reason: 'not_allowed' };

  const { mode, codes } = settings.countries;
  if (mode === 'off' || isPrivate(address)) return { address, admitted: true, reason: 'no_rule' };
  const country = countries?.countryOf(address);
  const admitted = codes.includes(country ?? '') === (mode === 'allow');
  return { address, admitted, reason: admitted ? 'no_rule' : 'country', country };
}
