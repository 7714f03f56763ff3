import { Optional, type Static, Type } from '@sinclair/typebox';
import { OneOf, Shape, Time } from '../schema.js';
import { Password } from './accounts.js';

const Filters = Type.Array(Type.String({ maxLength: 256 }), {
  maxItems: 32,
  description: 'MQTT topic filters. A leading `*` stands for a root of one to seven levels',
});

export const TopicRules = Shape({ publish: Filters, subscribe: Filters });
export type TopicRules = Static<typeof TopicRules>;

const name = Type.String({ pattern: '^[A-Za-z0-9][\\w.@-]{0,62}$', examples: ['radios', 'barn-scanner'] });

export const BrokerAccount = Shape(
  {
    name,
    ...TopicRules.properties,
    createdAt: Time,
    clients: Type.Integer({ description: 'Connected now' }),
  },
  { title: 'BrokerAccount' },
);
export type BrokerAccount = Static<typeof BrokerAccount>;

export const BrokerPassword = Shape({
  password: Optional(Type.String({ ...Password, description: 'Generated if absent' })),
});
export type BrokerPassword = Static<typeof BrokerPassword>;

export const NewBrokerAccount = Shape({ name, ...BrokerPassword.properties, ...TopicRules.properties });
export type NewBrokerAccount = Static<typeof NewBrokerAccount>;

export const BrokerLogin = Shape({
  name,
  password: Optional(Type.String({ description: 'Only one that was generated, and only here' })),
});
export type BrokerLogin = Static<typeof BrokerLogin>;

export const PRESET_NAMES = [
  'meshtastic',
  'meshcore',
  'meshcoreBridge',
  'cbor',
  'presence',
  'station',
  'reader',
] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

export const BrokerInfo = Shape({
  address: Type.String(),
  embedded: Type.Boolean({ description: 'Accounts count only at an embedded broker' }),
  allowsAnonymous: Optional(Type.Boolean()),
  hasSharedAccount: Optional(
    Type.Boolean({ description: 'The one from the flags or the node, without rules' }),
  ),
  tlsAddress: Optional(Type.String()),
  fault: Optional(Type.String()),
});
export type BrokerInfo = Static<typeof BrokerInfo>;

export const BrokerOverview = Shape({
  brokers: Type.Array(BrokerInfo),
  presets: Type.Array(Shape({ name: OneOf(PRESET_NAMES), ...TopicRules.properties })),
});
export type BrokerOverview = Static<typeof BrokerOverview>;
