import { Optional, type Static, Type } from '@sinclair/typebox';
import { ROLES } from './api/accounts.js';
import { EntityId, Json, Name } from './observation.js';
import { Dictionary, OneOf, Shape, Time } from './schema.js';

export const COMMAND_STATUSES = ['queued', 'sent', 'confirmed', 'failed', 'timeout'] as const;

/** `meshtastic:*` is no one device: it is everyone on the link, or the link's own radio, as the command says. */
export const everyoneOn = (namespace: string): string => `${namespace}:*`;
export const isEveryone = (entity: string): boolean => /^[^:]+:\*$/.test(entity);

export const protocolOf = (entity: string): string => entity.split(':', 1)[0]!;

/** Stands wherever a secret would. */
export const HIDDEN = '***';

/** The site's switches for what a command may do, as they are until an administrator changes them. */
export const DEFAULT_GUARDS = { allowForever: true, allowErase: false };
export type Guards = typeof DEFAULT_GUARDS;
export type Guard = keyof Guards;

const Params = Dictionary(Json, { maxProperties: 64 });

export const CommandRequest = Shape(
  {
    entity: EntityId,
    name: Name,
    params: Optional(Params),
    link: Optional(Type.String({ ...Name, description: 'By default, a link that has heard the device' })),
  },
  { title: 'CommandRequest' },
);
export type CommandRequest = Static<typeof CommandRequest>;

export const Issuer = Shape({
  via: OneOf(['api', 'flow', 'schedule', 'cloud']),
  user: Optional(Name),
  from: Optional(
    Type.String({
      ...Name,
      description: "The client's or cloud's address, or the node's or schedule's name",
    }),
  ),
});
export type Issuer = Static<typeof Issuer>;

/** One device's answer. */
export const CommandResult = Shape({
  entity: EntityId,
  ok: Type.Boolean(),
  time: Time,
  detail: Optional(Type.String()),
  data: Optional(Dictionary(Json)),
});
export type CommandResult = Static<typeof CommandResult>;

export const Command = Shape(
  {
    id: Type.String({ description: '32 hex digits' }),
    entity: EntityId,
    name: Name,
    params: { ...Params, description: 'With defaults filled in, and secrets as `***`' },
    status: OneOf(COMMAND_STATUSES, { description: 'A command that is never answered ends as `sent`' }),
    detail: Optional(Type.String({ description: 'What it is waiting for, or why it failed' })),
    link: Name,
    issuer: Issuer,
    attempts: Type.Integer(),
    issuedAt: Time,
    sentAt: Optional(Time),
    timeoutAt: Optional({ ...Time, description: 'When the wait for an answer ends' }),
    closedAt: Optional({ ...Time, description: 'Absent while it is queued, or answers are awaited' }),
    results: Type.Array(CommandResult),
  },
  { title: 'Command' },
);
export type Command = Static<typeof Command>;

export const CommandDescription = Shape(
  {
    protocol: Name,
    name: Name,
    title: Type.String(),
    description: Type.String(),
    params: Dictionary(Json, {
      description: 'A JSON Schema. `maxBytes` limits a text as UTF-8, and `writeOnly` marks a secret',
    }),
    targets: Type.Array(OneOf(['device', 'everyone', 'radio'])),
    notFor: Optional(Type.Array(Name, { description: 'Models that are known to lack it' })),
    presets: Optional(Type.Array(Shape({ title: Type.String(), params: Params }))),
    destructive: Type.Boolean(),
    role: OneOf(ROLES),
  },
  { title: 'CommandDescription' },
);
export type CommandDescription = Static<typeof CommandDescription>;

export const RadioChannel = Shape({ index: Type.Integer(), name: Name });
export type RadioChannel = Static<typeof RadioChannel>;

export const CommandLink = Shape(
  {
    name: Name,
    protocol: Name,
    kind: OneOf(['radio', 'mqtt']),
    ready: Type.Boolean(),
    receiveOnly: Type.Boolean(),
    queued: Type.Integer(),
    self: Optional({ ...EntityId, description: 'The radio itself, or the node that a broker link sends as' }),
    format: Optional({ ...Name, description: 'Where a protocol has several for a broker, the one in use' }),
    over: Optional({ ...Name, description: 'The protocol that carries it, where that is another' }),
    channels: Optional(Type.Array(RadioChannel)),
  },
  { title: 'CommandLink', description: 'A way out for the commands of one protocol' },
);
export type CommandLink = Static<typeof CommandLink>;
