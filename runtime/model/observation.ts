import { Optional, type Static, Type } from '@sinclair/typebox';
import { Dictionary, Latitude, Longitude, OneOf, Shape, Tagged, Time } from './schema.js';

export const KINDS = ['position', 'reading', 'sighting', 'identity', 'message', 'event'] as const;
export type Kind = (typeof KINDS)[number];

export const LEVELS = ['info', 'notice', 'alert', 'critical'] as const;
export type Level = (typeof LEVELS)[number];

/** The longest name, metric name or entity id, in characters. */
export const MAX_NAME_LENGTH = 256;
export const MAX_VALUES = 512;
export const MAX_CONTRIBUTORS = 12;

export const Name = Type.String({ maxLength: MAX_NAME_LENGTH });

export const EntityId = Type.String({
  pattern: '^[a-z][a-z0-9-]*:[^\\u0000-\\u001f]+$',
  maxLength: MAX_NAME_LENGTH,
  description: '`<namespace>:<native id>`',
  examples: ['meshtastic:!a1b6eabc', 'garden:tank'],
});

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
export const Json = Type.Unsafe<Json>({});

export const Source = Shape({
  protocol: Name,
  link: Optional(Type.String({ ...Name, description: 'The input that received it' })),
  via: Optional(
    Type.String({ ...Name, description: 'The entity that passed it on, such as a mesh gateway' }),
  ),
  channel: Optional(Name),
  site: Optional(Name),
  private: Optional(Type.Boolean({ description: 'It was not readable with a publicly known key' })),
  okToMqtt: Optional(Type.Boolean({ description: "The sender's consent to being forwarded off the mesh" })),
});
export type Source = Static<typeof Source>;

const common = {
  id: Type.String({
    minLength: 1,
    maxLength: MAX_NAME_LENGTH,
    description: 'The same for every copy of one fact',
  }),
  entity: Optional(EntityId),
  time: Time,
  source: Source,
  secondHand: Optional(
    Type.Boolean({ description: 'Retold by another device: no proof that the entity is alive' }),
  ),
};

export const fixFields = {
  lat: Latitude,
  lon: Longitude,
  method: OneOf(['gps', 'fixed', 'estimate'], { default: 'gps' }),
  accuracyM: Optional(Type.Number({ minimum: 0, description: '95% radius, blurring included' })),
  altitudeM: Optional(Type.Number()),
  speedMps: Optional(Type.Number({ minimum: 0 })),
  headingDeg: Optional(Type.Number({ minimum: 0, maximum: 360 })),
  receivers: Optional(
    Type.Array(EntityId, {
      maxItems: MAX_CONTRIBUTORS,
      description: 'Those behind an estimate, the strongest first',
    }),
  ),
};

export const signalFields = {
  receiver: EntityId,
  rssi: Optional(Type.Number({ description: 'dBm, of the last hop' })),
  snr: Optional(Type.Number({ description: 'dB, of the last hop' })),
  hops: Optional(
    Type.Integer({ minimum: 0, description: 'Relays on the way: 0 is direct, absent is unknown' }),
  ),
};

export const identityFields = {
  name: Optional(Name),
  role: Optional(Name),
  model: Optional(Name),
  firmware: Optional(Name),
  attributes: Optional(Dictionary(Json, { maxProperties: 64 })),
};

export const Position = Shape({ ...common, kind: Type.Literal('position'), ...fixFields });
export type Position = Static<typeof Position>;

export const Reading = Shape({
  ...common,
  kind: Type.Literal('reading'),
  values: Dictionary(Json, { maxProperties: MAX_VALUES, propertyNames: Name }),
  units: Optional(Dictionary(Name, { maxProperties: MAX_VALUES })),
});
export type Reading = Static<typeof Reading>;

export const Sighting = Shape({
  ...common,
  kind: Type.Literal('sighting'),
  ...signalFields,
  path: Optional(
    Type.Array(Name, { maxItems: 64, description: 'The relays that it has passed, the first one first' }),
  ),
  pathSnr: Optional(Type.Array(Type.Number(), { maxItems: 64, description: 'dB, as each relay heard it' })),
  packet: Optional(Type.String({ ...Name, description: 'Shared by all receptions of one transmission' })),
  packetType: Optional(Type.String({ ...Name, examples: ['advert', 'group_text'] })),
  sender: Optional(Type.String({ ...Name, description: 'The name that the packet claims, with no proof' })),
  region: Optional(Type.String({ ...Name, description: 'The part of the mesh that it was confined to' })),
});
export type Sighting = Static<typeof Sighting>;

export const Identity = Shape({ ...common, kind: Type.Literal('identity'), ...identityFields });
export type Identity = Static<typeof Identity>;

export const Message = Shape({
  ...common,
  kind: Type.Literal('message'),
  text: Type.String({ maxLength: 8192 }),
  to: Optional(Type.String({ ...Name, description: 'The addressee; absent for a broadcast' })),
});
export type Message = Static<typeof Message>;

export const Event = Shape({
  ...common,
  kind: Type.Literal('event'),
  name: Type.String({ ...Name, minLength: 1 }),
  level: OneOf(LEVELS, { default: 'info' }),
  data: Optional(Dictionary(Json)),
});
export type Event = Static<typeof Event>;

export const Observation = Tagged('kind', [Position, Reading, Sighting, Identity, Message, Event], {
  title: 'Observation',
});
export type Observation = Static<typeof Observation>;

export function namespaceOf(entity: string): string {
  return entity.slice(0, entity.indexOf(':'));
}

/** The `msg.topic` of an observation in a flow. */
export function topicOf({ kind, entity }: Observation): string {
  return `${kind}/${entity ?? ''}`;
}
