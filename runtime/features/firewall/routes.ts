import type { IncomingMessage } from 'node:http';
import { Type } from '@sinclair/typebox';
import {
  Ban,
  CountryFile,
  FirewallRule,
  FirewallSettings,
  FirewallStatus,
  MAX_FIREWALL_RULES,
  NewBan,
  NewFirewallRules,
  Verdict,
} from '../../model/api/firewall.js';
import { InputError } from '../../model/errors.js';
import { Shape } from '../../model/schema.js';
import { plainAddress } from '../../support/addresses.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { FirewallChanges } from './changes.js';
import { MAX_COUNTRY_FILE_BYTES } from './country-download.js';
import type { Firewall } from './firewall.js';
import { judge } from './policy.js';
import { readRules } from './rule-list.js';

const role = 'admin';
const Rules = Shape({ items: Type.Array(FirewallRule) });
const Switch = Shape({ enabled: Type.Boolean() });

function statusOf(firewall: Firewall, request: IncomingMessage): FirewallStatus {
  const { enabled, policy, proxies, proxiesOfFlag, countries, bans, sightings } = firewall;
  return {
    enabled,
    you: judge(policy, proxies.clientOf(request)),
    settings: policy.settings,
    proxiesOfFlag,
    untrustedProxies: sightings.untrustedProxies().filter((address) => !proxies.has(address)),
    countryFile: countries.database?.file,
    countryFileFault: countries.fault,
    bans: bans.list(),
    refusals: sightings.refusals(),
  };
}

function check({ policy }: Firewall, text: string): Verdict {
  const address = plainAddress(text.trim());
  if (!address) throw new InputError('invalid', `${JSON.stringify(text)} is not an IPv4 or IPv6 address`);
  return { ...judge(policy, { address }), country: policy.countries?.countryOf(address) };
}

function stateRoutes(firewall: Firewall, changes: FirewallChanges): Route[] {
  const path = '/firewall/settings';
  const reply = FirewallSettings;
  return [
    route(
      {
        method: 'get',
        path: '/firewall',
        summary: "Get the firewall's state, bans and recent refusals",
        role,
        reply: FirewallStatus,
      },
      ({ request }) => statusOf(firewall, request),
    ),
    route(
      {
        method: 'get',
        path: '/firewall/check',
        summary: 'Say what the firewall does with an address',
        role,
        query: Shape({ address: Type.String({ maxLength: 100 }) }),
        reply: Verdict,
      },
      ({ query }) => check(firewall, query.address),
    ),
    route(
      {
        method: 'put',
        path: '/firewall/switch',
        summary: 'Switch the firewall on or off',
        role,
        body: Switch,
        reply: Switch,
      },
      ({ body, request }) => changes.setEnabled(body.enabled, request).then(() => body),
    ),
    route(
      { method: 'get', path, summary: 'Get the firewall settings', role, reply },
      () => firewall.settings.value,
    ),
    route(
      { method: 'put', path, summary: 'Replace the firewall settings', role, body: reply, reply },
      ({ body, request }) => changes.setSettings(body, request).then(() => firewall.settings.value),
    ),
  ];
}

function ruleRoutes(firewall: Firewall, changes: FirewallChanges): Route[] {
  const path = '/firewall/rules';
  return [
    route({ method: 'get', path, summary: 'List the allow and deny rules', role, reply: Rules }, () => ({
      items: firewall.rules,
    })),
    route(
      {
        method: 'post',
        path,
        summary: 'Allow or deny a list of addresses',
        role,
        body: NewFirewallRules,
        reply: Rules,
        status: 201,
      },
      async ({ body, request }) => {
        const items = readRules(body);
        await changes.addRules(items, request);
        return { items };
      },
    ),
    route(
      {
        method: 'post',
        path: '/firewall/rules/remove',
        summary: 'Remove allow and deny rules',
        role,
        body: Shape({ ids: Type.Array(Type.String({ maxLength: 100 }), { maxItems: MAX_FIREWALL_RULES }) }),
      },
      ({ body, request }) => changes.removeRules(body.ids, request),
    ),
    route(
      {
        method: 'post',
        path: '/firewall/bans',
        summary: 'Ban an address or a range for a time',
        role,
        body: NewBan,
        reply: Ban,
        status: 201,
      },
      ({ body, request }) => changes.ban(body, request),
    ),
    route({ method: 'delete', path: '/firewall/bans/{id}', summary: 'Lift a ban', role }, ({ params }) =>
      changes.unban(params.id),
    ),
  ];
}

function countryRoutes({ countries }: Firewall, changes: FirewallChanges): Route[] {
  const path = '/firewall/country-file';
  return [
    route(
      {
        method: 'put',
        path,
        summary: 'Upload a country database: .mmdb, .mmdb.gz or .tar.gz',
        role,
        upload: MAX_COUNTRY_FILE_BYTES,
        reply: CountryFile,
      },
      ({ file, request }) => changes.setCountryFile(file, request).then(() => countries.database!.file),
    ),
    route({ method: 'delete', path, summary: 'Remove the country database', role }, () =>
      changes.removeCountryFile(),
    ),
  ];
}

export function firewallRoutes({ firewall, options }: Site): Route[] {
  const changes = new FirewallChanges(firewall, options.folder);
  return [stateRoutes, ruleRoutes, countryRoutes].flatMap((routes) => routes(firewall, changes));
}
