import { Optional, type Static, Type } from '@sinclair/typebox';
import { EntityId, LEVELS } from '../observation.js';
import { OneOf, Shape, Time } from '../schema.js';
import { pagingFields } from './page.js';

export const AlarmQuery = Shape({
  state: Optional(
    OneOf(['open', 'active', 'unacknowledged', 'shelved', 'closed'], { description: 'Default: any' }),
  ),
  level: Optional(OneOf(LEVELS)),
  entity: Optional(EntityId),
  search: Optional(
    Type.String({ maxLength: 200, description: 'Text in the message, device or rule, in any letter case' }),
  ),
  from: Optional(Time),
  to: Optional(Time),
  ...pagingFields,
});
export type AlarmQuery = Static<typeof AlarmQuery>;

const note = Optional(Type.String({ maxLength: 500 }));

export const Acknowledgement = Shape({ note });
export type Acknowledgement = Static<typeof Acknowledgement>;

export const Shelving = Shape({ minutes: Type.Number({ exclusiveMinimum: 0, maximum: 43_200 }), note });
export type Shelving = Static<typeof Shelving>;

export const MAX_TONE_BYTES = 2 * 1024 * 1024;

/** Each level has a tone, and a drone's fence alarm has its own. */
export const TONE_NAMES = [...LEVELS, 'drone'] as const;
export type ToneName = (typeof TONE_NAMES)[number];

export const Tone = Shape({ level: OneOf(TONE_NAMES), bytes: Type.Integer(), uploadedAt: Time });
export type Tone = Static<typeof Tone>;
