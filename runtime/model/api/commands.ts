import { Optional, type Static, Type } from '@sinclair/typebox';
import { COMMAND_STATUSES, CommandRequest } from '../command.js';
import { EntityId, Name } from '../observation.js';
import { OneOf, Shape } from '../schema.js';
import { pagingFields } from './page.js';

export const CommandQuery = Shape({
  entity: Optional(EntityId),
  name: Optional(Type.Array(Name, { maxItems: 32, description: 'Repeat it for several' })),
  status: Optional(OneOf(COMMAND_STATUSES)),
  protocol: Optional(Name),
  ...pagingFields,
});
export type CommandQuery = Static<typeof CommandQuery>;

export const CommandSettings = Shape(
  { receiveOnly: Type.Boolean({ description: 'No command is sent, on any link' }) },
  { title: 'CommandSettings' },
);
export type CommandSettings = Static<typeof CommandSettings>;

export const CommandGuards = Shape(
  {
    allowForever: Type.Boolean({ description: 'A detector may be told to scan without end' }),
    allowErase: Type.Boolean({
      description: 'A detector may be erased or reset, and its auto-erase switched',
    }),
  },
  { title: 'CommandGuards' },
);

export const CommandTemplateSettings = Shape({
  title: Type.String({ minLength: 1, maxLength: 80 }),
  request: CommandRequest,
});
export type CommandTemplateSettings = Static<typeof CommandTemplateSettings>;

export const CommandTemplate = Shape(
  { id: Type.String(), ...CommandTemplateSettings.properties },
  { title: 'CommandTemplate', description: 'A command to send again. Its secrets are left out' },
);
export type CommandTemplate = Static<typeof CommandTemplate>;
