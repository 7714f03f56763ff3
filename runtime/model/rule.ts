import { Optional, type Static, type TArray, type TNumber, type TString, Type } from '@sinclair/typebox';
import { AlarmStyle } from './alarm.js';
import { EntityFilter } from './entity-filter.js';
import { EntityId, LEVELS, Name } from './observation.js';
import { OneOf, Shape, Tagged, Time } from './schema.js';

const seconds = (description: string, fallback?: number): TNumber =>
  Type.Number({
    minimum: 0,
    maximum: 31_536_000,
    description,
    ...(fallback !== undefined && { default: fallback }),
  });
const texts = (description: string): TArray<TString> =>
  Type.Array(Type.String({ minLength: 1, maxLength: 200 }), { maxItems: 1000, default: [], description });

const metric = Type.String({
  ...Name,
  minLength: 1,
  description: '`*` matches any text, as in `*.temperature`',
});
const holdS = Type.Number({
  minimum: 1,
  maximum: 604_800,
  default: 300,
  description: 'How long the alarm stays active',
});
const minLevel = OneOf(LEVELS, { default: 'info' });

export const Condition = Tagged(
  'type',
  [
    Shape({
      type: Type.Literal('threshold'),
      metric,
      above: Optional(Type.Number()),
      below: Optional(Type.Number()),
      deadband: Type.Number({ minimum: 0, default: 0, description: 'How far back it must come to clear' }),
      forS: seconds('How long it must last', 0),
    }),
    Shape({
      type: Type.Literal('rate'),
      metric,
      direction: OneOf(['rise', 'fall', 'either'], { default: 'either' }),
      change: Type.Number({ exclusiveMinimum: 0 }),
      withinS: Type.Number({ minimum: 1, maximum: 604_800 }),
    }),
    Shape({
      type: Type.Literal('silence'),
      of: OneOf(['each', 'all'], {
        default: 'each',
        description: 'Each device by itself, or the whole group',
      }),
      afterS: Optional(seconds("Default: when the device's own period makes it offline")),
    }),
    Shape({
      type: Type.Literal('battery'),
      belowPercent: Type.Number({ minimum: 0, maximum: 100, default: 20 }),
      emptyWithinDays: Optional(
        Type.Number({ exclusiveMinimum: 0, maximum: 90, description: 'Also when its trend says so' }),
      ),
    }),
    Shape({ type: Type.Literal('geofence'), fences: texts('Ids; none means every fence'), minLevel }),
    Shape({
      type: Type.Literal('event'),
      names: texts('`*` matches any text; none means every event but `geofence.*`'),
      minLevel,
      holdS,
    }),
    Shape({
      type: Type.Literal('message'),
      phrases: texts('Any of them, in any letter case'),
      channels: texts('None means every channel'),
      holdS,
    }),
    Shape({
      type: Type.Literal('watchlist'),
      macs: texts('Whole addresses'),
      ouis: texts('The first six hex digits of an address'),
      ssids: texts('Whole Wi-Fi or BLE names, in any letter case'),
      channels: texts('Radio channels'),
      minRssi: Optional(Type.Number()),
      maxRssi: Optional(Type.Number()),
      match: OneOf(['any', 'all'], {
        default: 'any',
        description: 'Of the lists that are not empty. The RSSI window always applies',
      }),
      holdS,
    }),
    Shape(
      { type: Type.Literal('source') },
      { description: 'An input is disconnected, or has fallen silent' },
    ),
    Shape({
      type: Type.Literal('split'),
      minCutOff: Type.Integer({ minimum: 1, default: 1, description: 'The fewest nodes cut off that count' }),
    }),
    Shape({
      type: Type.Literal('disk'),
      belowFreeMegabytes: Type.Number({ minimum: 1, default: 250 }),
    }),
  ],
  { title: 'Condition' },
);
export type Condition = Static<typeof Condition>;

export const RuleSettings = Shape({
  name: Type.String({ minLength: 1, maxLength: 120 }),
  enabled: Type.Boolean({ default: true }),
  when: Condition,
  appliesTo: Optional(EntityFilter),
  level: Optional(OneOf(LEVELS, { description: "Default: the event's own, else alert" })),
  message: Optional(
    Type.String({ maxLength: 500, description: 'A template, such as `{name} is at {value} {unit}`' }),
  ),
  cooldownS: seconds('The least time between two alarms for one device', 0),
  style: Optional(AlarmStyle),
});
export type RuleSettings = Static<typeof RuleSettings>;

export const Rule = Shape({ id: Type.String(), ...RuleSettings.properties }, { title: 'Rule' });
export type Rule = Static<typeof Rule>;

export const DryRunRequest = Shape({
  rule: RuleSettings,
  from: Optional(Type.Integer({ ...Time, description: 'Default: a week before `to`' })),
  to: Optional(Type.Integer({ ...Time, description: 'Default: now' })),
});
export type DryRunRequest = Static<typeof DryRunRequest>;

export const DryRun = Shape({
  examined: Type.Integer({ description: 'Observations read' }),
  total: Type.Integer({ description: 'Alarms that it would have raised' }),
  alarms: Type.Array(
    Shape({
      entity: Optional(EntityId),
      level: OneOf(LEVELS),
      message: Type.String(),
      raisedAt: Time,
      clearedAt: Optional(Time),
    }),
    { description: 'The newest 200, newest first' },
  ),
  stoppedAt: Optional(
    Type.Integer({ ...Time, description: 'Set when the range held too much to read it all' }),
  ),
});
export type DryRun = Static<typeof DryRun>;
