import { Optional, type Static, type TInteger, type TString, Type } from '@sinclair/typebox';
import { EntityId, Json } from '../observation.js';
import { Dictionary, Nullable, OneOf, Shape, Time } from '../schema.js';

const text = (title: string): TString => Type.String({ title, maxLength: 120 });
const whole = (title: string, options: object = {}): TInteger =>
  Type.Integer({ title, minimum: 0, maximum: 2 ** 32 - 1, ...options });

const Channel = Shape({
  cid: text('Channel id'),
  unit: text('Unit'),
  qmask: Optional(Nullable(whole('Quality mask'))),
});

const DriverSettings = Dictionary(Json, { maxProperties: 32 });

const Sensor = Shape({
  sid: text('Sensor id'),
  stype: text('Driver'),
  bus: Type.Integer({ title: 'Bus', description: '0 GPIO, 1 I2C, 2 SPI, 3 UART, 4 1-Wire, 5 ADC, 6 camera' }),
  pins: { ...DriverSettings, title: 'Pins' },
  params: { ...DriverSettings, title: 'Parameters', default: {} },
  chans: Type.Array(Channel, { title: 'Channels', maxItems: 64, default: [] }),
  period_ms: Optional(Nullable(whole('Period (ms)', { minimum: 1 }))),
});

const Defaults = Shape({
  publish_period_ms: whole('Publish period (ms)', { minimum: 1, default: 5000 }),
  max_batch_samples: whole('Samples per frame', { minimum: 1, default: 1 }),
  jitter_ms: whole('Jitter (ms)', { default: 250 }),
  offline_cache: Type.Boolean({ title: 'Keep samples while offline', default: false }),
});

/** The document that tells a CBOR sensor node what to measure, under the wire's own names. */
export const SensorConfig = Shape(
  {
    cfg_schema: whole('Schema version', { examples: [1] }),
    cfg_id: text('Config id'),
    applies_to: text('Node id'),
    groups: Type.Array(text('Group'), { title: 'Groups', maxItems: 16, default: [] }),
    defaults: { ...Defaults, title: 'Defaults', default: {} },
    sensors: Type.Array(Sensor, { title: 'Sensors', maxItems: 32, default: [] }),
  },
  { title: 'SensorConfig' },
);
export type SensorConfig = Static<typeof SensorConfig>;

export const ConfigProblem = Shape({
  path: Type.Array(Type.Unsafe<string | number>({ type: ['string', 'integer'] }), {
    description: 'The way to the field, such as `["sensors", 0, "sid"]`',
  }),
  code: OneOf([
    'missing',
    'unknown',
    'invalid',
    'too_long',
    'too_large',
    'not_for_topics',
    'duplicate',
    'no_channels',
    'mismatch',
    'id_taken',
  ]),
  message: Type.String(),
});
export type ConfigProblem = Static<typeof ConfigProblem>;

export const ConfigVerdict = Shape({ valid: Type.Boolean(), problems: Type.Array(ConfigProblem) });
export type ConfigVerdict = Static<typeof ConfigVerdict>;

export const ConfigRecord = Shape(
  {
    id: Type.Integer(),
    entity: EntityId,
    config: SensorConfig,
    active: Type.Boolean({ description: "It is the node's newest, whether or not the node has accepted it" }),
    source: Type.String({ description: 'Who or what saved it' }),
    createdAt: Time,
  },
  { title: 'ConfigRecord' },
);
export type ConfigRecord = Static<typeof ConfigRecord>;
