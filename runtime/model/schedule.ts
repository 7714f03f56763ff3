import { Optional, type Static, Type } from '@sinclair/typebox';
import { COMMAND_STATUSES, CommandRequest } from './command.js';
import { EntityId, Name } from './observation.js';
import { Nullable, OneOf, Shape, Time } from './schema.js';

const SECONDS_IN_A_DAY = 86_400;

export const Timing = Shape({
  cron: Type.String({
    maxLength: 200,
    description: 'Minute, hour, day of the month, month, day of the week',
  }),
  timeZone: Type.String({ maxLength: 64, description: 'Such as `Europe/Kyiv`' }),
});
export type Timing = Static<typeof Timing>;

export const ScheduleStep = Shape({
  request: CommandRequest,
  pauseS: Optional(
    Type.Number({ minimum: 0, maximum: SECONDS_IN_A_DAY, description: 'From its close to the next step' }),
  ),
  continueOnFailure: Optional(Type.Boolean()),
});
export type ScheduleStep = Static<typeof ScheduleStep>;

export const ScheduleSettings = Shape(
  {
    name: Type.String({ ...Name, minLength: 1 }),
    enabled: Type.Boolean({ default: true }),
    ...Timing.properties,
    steps: Type.Array(ScheduleStep, { minItems: 1, maxItems: 20 }),
    graceS: Type.Number({
      minimum: 0,
      maximum: 7 * SECONDS_IN_A_DAY,
      default: 0,
      description: 'The latest missed run is made up if it is no more than this late. 0 skips them all',
    }),
  },
  { title: 'ScheduleSettings' },
);
export type ScheduleSettings = Static<typeof ScheduleSettings>;

export const StepRecord = Shape({
  entity: EntityId,
  name: Name,
  command: Optional(Type.String({ description: 'Its id. Absent if it was refused' })),
  status: Optional(OneOf(COMMAND_STATUSES, { description: 'Absent until it closes' })),
  detail: Optional(Type.String()),
});
export type StepRecord = Static<typeof StepRecord>;

export const ScheduleRun = Shape(
  {
    trigger: OneOf(['time', 'catch-up', 'user']),
    user: Optional(Type.String({ ...Name, description: 'Who ran it by hand' })),
    dueAt: Optional(Time),
    startedAt: Time,
    endedAt: Optional(Time),
    outcome: OneOf(['running', 'done', 'failed', 'stopped', 'interrupted', 'missed', 'overlapped']),
    detail: Optional(Type.String({ description: 'Why it failed' })),
    steps: Type.Array(StepRecord, { description: 'Those that it reached' }),
  },
  { title: 'ScheduleRun' },
);
export type ScheduleRun = Static<typeof ScheduleRun>;

export const Schedule = Shape(
  {
    id: Type.String(),
    ...ScheduleSettings.properties,
    owner: Type.String({
      ...Name,
      description: 'Who last saved it or switched it on. It runs with their role',
    }),
    nextRunAt: Nullable(Time),
    lastRun: Optional({ ...ScheduleRun, description: 'The one under way, or else the latest' }),
  },
  { title: 'Schedule' },
);
export type Schedule = Static<typeof Schedule>;

export type SavedSchedule = Omit<Schedule, 'nextRunAt' | 'lastRun'>;
