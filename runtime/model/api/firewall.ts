import { type Static, type TInteger, type TObject, Type } from '@sinclair/typebox';
import { OneOf, Shape, Time } from '../schema.js';

export const MAX_FIREWALL_RULES = 5000;
export const MAX_NOTE_LENGTH = 200;
const MINUTES_IN_YEAR = 525_600;

const Range = Type.String({ maxLength: 100, description: 'An address, or a range such as 192.168.1.0/24' });
const Note = Type.String({ maxLength: MAX_NOTE_LENGTH, default: '' });
const Action = OneOf(['allow', 'deny']);
const Country = Type.String({ pattern: '^[A-Z]{2}$', examples: ['UA'] });
const Minutes = Type.Integer({ minimum: 1, maximum: MINUTES_IN_YEAR });

/** The minimum keeps a slip of the finger from making the dashboard unusable. */
function Limit(minimum: number, description: string): TObject<{ burst: TInteger; sustained: TInteger }> {
  const count = Type.Integer({ minimum, maximum: 100_000_000 });
  return Shape({ burst: count, sustained: count }, { description });
}

export const RateLimits = Shape({
  signIn: Limit(3, 'Failed sign-ins from one address, in a minute and in an hour'),
  strangers: Limit(
    20,
    'Requests from one address without valid credentials, in 10 seconds and in 10 minutes',
  ),
  credentials: Limit(200, 'Requests with one valid token, in 10 seconds and in 10 minutes'),
});
export type RateLimits = Static<typeof RateLimits>;

export const FirewallSettings = Shape(
  {
    allowedOnly: Type.Boolean({ description: 'Refuse every address that no rule allows' }),
    countries: Shape({
      mode: OneOf(['off', 'allow', 'deny']),
      codes: Type.Array(Country, { maxItems: 300 }),
    }),
    automaticBans: Shape({
      enabled: Type.Boolean(),
      failures: Type.Integer({ minimum: 3, maximum: 100 }),
      withinMinutes: Type.Integer({ minimum: 1, maximum: 1440 }),
      banMinutes: Minutes,
    }),
    limits: RateLimits,
    trustedProxies: Type.Array(Range, { maxItems: 100 }),
  },
  { title: 'FirewallSettings' },
);
export type FirewallSettings = Static<typeof FirewallSettings>;

export const FirewallRule = Shape(
  { id: Type.String(), range: Range, action: Action, note: Note },
  { title: 'FirewallRule' },
);
export type FirewallRule = Static<typeof FirewallRule>;

export const NewFirewallRules = Shape({
  action: Action,
  list: Type.String({
    maxLength: 1_000_000,
    description: 'Addresses and ranges, on lines or between commas. After # or ; comes the note of a line',
  }),
  note: Note,
});
export type NewFirewallRules = Static<typeof NewFirewallRules>;

export const Ban = Shape(
  { id: Type.String(), range: Range, automatic: Type.Boolean(), note: Note, since: Time, until: Time },
  { title: 'Ban' },
);
export type Ban = Static<typeof Ban>;

export const NewBan = Shape({ range: Range, minutes: Minutes, note: Note });
export type NewBan = Static<typeof NewBan>;

const REFUSING = ['banned', 'denied', 'not_allowed', 'country'] as const;

export const Verdict = Shape(
  {
    address: Type.String(),
    admitted: Type.Boolean(),
    reason: OneOf(['this_machine', 'allowed', 'no_rule', ...REFUSING]),
    range: Type.Optional(Type.String({ description: 'Of the rule or ban that decided' })),
    country: Type.Optional(Type.String()),
  },
  { title: 'Verdict', description: 'What the firewall does with an address while it is on' },
);
export type Verdict = Static<typeof Verdict>;

export const Refusal = Shape(
  {
    address: Type.String(),
    reason: OneOf([...REFUSING, 'rate_limited']),
    door: OneOf(['http', 'socket', 'broker']),
    country: Type.Optional(Type.String()),
    count: Type.Integer(),
    time: Time,
  },
  { title: 'Refusal' },
);
export type Refusal = Static<typeof Refusal>;

export const CountryFile = Shape({ type: Type.String(), builtAt: Time, bytes: Type.Integer() });
export type CountryFile = Static<typeof CountryFile>;

export const FirewallStatus = Shape(
  {
    enabled: Type.Boolean(),
    you: Verdict,
    settings: FirewallSettings,
    proxiesOfFlag: Type.Array(Range, { description: 'Trusted through --trust-proxy' }),
    untrustedProxies: Type.Array(Type.String(), {
      description: 'Addresses that sent forwarded headers in the last day, and are not trusted',
    }),
    countryFile: Type.Optional(CountryFile),
    countryFileFault: Type.Optional(Type.String()),
    bans: Type.Array(Ban),
    refusals: Type.Array(Refusal, { description: 'Newest first' }),
  },
  { title: 'FirewallStatus' },
);
export type FirewallStatus = Static<typeof FirewallStatus>;
