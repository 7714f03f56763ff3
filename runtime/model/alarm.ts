import { Optional, type Static, Type } from '@sinclair/typebox';
import { EntityId, Json, LEVELS, Name } from './observation.js';
import { Dictionary, OneOf, Shape, Time } from './schema.js';

/** How a device with an active alarm looks on the map. */
export const AlarmStyle = Shape({
  colour: Optional(
    OneOf(['red', 'orange', 'yellow', 'green', 'blue', 'purple'], { description: "Default: the level's" }),
  ),
  icon: Optional(OneOf(['alert', 'battery', 'bell', 'eye', 'fence', 'signal', 'thermometer', 'water'])),
  blink: Optional(Type.Boolean()),
});
export type AlarmStyle = Static<typeof AlarmStyle>;

export const MAX_MESSAGE_LENGTH = 1000;

const description = {
  key: Type.String({
    minLength: 1,
    maxLength: 700,
    description: 'Names the condition. At most one alarm is active for it',
  }),
  level: OneOf(LEVELS, { default: 'alert' }),
  message: Type.String({ maxLength: MAX_MESSAGE_LENGTH, default: '' }),
  entity: Optional(EntityId),
  rule: Optional(Shape({ id: Name, name: Name })),
  style: Optional(AlarmStyle),
  data: Optional(Dictionary(Json, { maxProperties: 64, description: 'What was measured or matched' })),
  private: Optional(
    Type.Boolean({ description: 'Made from a private channel or without consent to forwarding' }),
  ),
};

/** What a rule, or any flow, tells the alarm node. Repeating one is harmless. */
export const AlarmSignal = Shape({
  ...description,
  active: Type.Boolean({ default: true, description: 'False clears the alarm' }),
  id: Optional(
    Type.String({
      minLength: 1,
      maxLength: 256,
      description: 'The same on a replay. It becomes the id of the alarm',
    }),
  ),
  time: Optional(Time),
  holdS: Optional(
    Type.Number({
      exclusiveMinimum: 0,
      maximum: 604_800,
      description: 'For a moment, not a state: it clears by itself this long after the last signal',
    }),
  ),
});
export type AlarmSignal = Static<typeof AlarmSignal>;

/** Active and acknowledged are apart: an alarm is open until it is both cleared and acknowledged. */
export const Alarm = Shape(
  {
    id: Type.String(),
    ...description,
    entityName: Optional(Type.String()),
    active: Type.Boolean(),
    acknowledged: Type.Boolean(),
    raisedAt: Time,
    clearedAt: Optional(Time),
    acknowledgedAt: Optional(Time),
    acknowledgedBy: Optional(Type.String()),
    shelvedUntil: Optional(Type.Integer({ ...Time, description: 'Present only while it is shelved' })),
    shelvedBy: Optional(Type.String()),
    unannounced: Optional(
      Type.Boolean({ description: 'Raised while its condition was shelved, so nobody was told' }),
    ),
    escalated: Optional(Type.Boolean()),
    holdS: AlarmSignal.properties.holdS,
  },
  { title: 'Alarm' },
);
export type Alarm = Static<typeof Alarm>;

/** `lapsed` is the end of an alarm that had `holdS`. `cleared` is the all-clear of any other. */
export const CHANGES = [
  'raised',
  'cleared',
  'lapsed',
  'acknowledged',
  'shelved',
  'unshelved',
  'reminded',
  'escalated',
] as const;

/** One line of the alarm log, and the payload that the alarm node sends. */
export const AlarmChange = Shape(
  {
    id: Type.String({ description: 'The same on a replay' }),
    change: OneOf(CHANGES),
    time: Time,
    by: Optional(Type.String({ description: 'The user; absent when the gateway did it' })),
    note: Optional(Type.String()),
    alarm: Alarm,
  },
  { title: 'AlarmChange' },
);
export type AlarmChange = Static<typeof AlarmChange>;
