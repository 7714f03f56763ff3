// What a protocol supplies so that its devices can be commanded.
import type { TObject } from '@sinclair/typebox';
import type { Role } from './api/accounts.js';
import type { Command, CommandDescription, CommandLink, CommandResult, Guard } from './command.js';
import type { Entity } from './entity.js';
import type { OutgoingFrame } from './frame.js';
import type { Observation } from './observation.js';

export interface CommandType {
  name: string;
  title: string;
  description: string;
  /** Each property has a `title`, from which the console builds its form. */
  params: TObject;
  targets: CommandDescription['targets'];
  /** Models that are known to lack it, for which the console does not offer it. */
  notFor?: string[];
  /** Parameters that the console offers ready-made. */
  presets?: CommandDescription['presets'];
  /** The site's switches that must be on for it to be sent with these parameters. */
  guards?(params: Command['params']): Guard[];
  /** It goes first, counts against no quota, and cancels what is still to be sent to its target. */
  halts?: boolean;
  /** It is never sent twice, and a person is asked first. */
  destructive?: boolean;
  /** The lowest that may send it; by default `operator`. */
  role?: Role;
  /** For each attempt's answer. */
  timeoutMs: number;
  /** How long it may wait in the queue, for one that would do harm if it came late. At most, and by default, 10 minutes. */
  maxQueuedMs?: number;
  /** Further attempts after no answer. A command to everyone gets none. */
  retries?: number;
  /** On one link, commands of one group are sent at least this far apart. */
  spacing?: { group: string; ms: number };
  /** It does not go on the air, so the link's own pause does not apply. */
  local?: boolean;
  /** Throws `InputError` for what the schema cannot say. It runs before the command is queued. */
  check?(command: Pick<Command, 'entity' | 'params'>, link: CommandLink): void;
}

/** At most `count` transmissions on a link in any `ms`. */
export interface Quota {
  count: number;
  ms: number;
  perTarget?: boolean;
}

export interface CommandSet {
  /** Also the namespace of its devices. */
  protocol: string;
  types: CommandType[];
  /** A link's pause between transmissions, unless its settings give another. */
  spacingMs: number;
  quotas?: Quota[];
  /** A link takes no command while one is awaiting its answer. */
  oneAtATime?: boolean;
  /** For a protocol that passes on any action: the type of one that is not listed. */
  improvise?(name: string): CommandType;
  /** The device that a name, a prefix or another spelling means. Throws `InputError` if there is none, or several. */
  resolve?(entity: string, known: () => Entity[]): string;
}

/** What a frame meant for a command. */
export type Progress =
  /** `retry` marks a failure that another attempt may cure. */
  | { kind: 'answer'; result: Omit<CommandResult, 'time'>; retry?: boolean }
  /** Still under way. `waitMs` replaces the time left. */
  | { kind: 'waiting'; detail?: string; waitMs?: number }
  /** The radio has taken it, and no answer will follow. */
  | { kind: 'transmitted' }
  /** A step such as a login is done: `frames` is to be called again, from attempt 0. */
  | { kind: 'next'; detail: string };

/** One command's dealings with its device. It does no I/O and has no timers. */
export interface Exchange<Decoded = object> {
  /** Nothing at all will be heard of it. */
  readonly unanswered?: boolean;
  /** Its answer names no command, so of several that wait for one, the newest is shown each frame first. */
  readonly newestFirst?: boolean;
  /** What to send for an attempt, counted from 0. Throws `InputError` if it cannot be sent. */
  frames(attempt: number, attemptsLeft: number): OutgoingFrame[];
  /** Sees each frame of its protocol from any link, also for a while after a timeout. */
  hear(decoded: Decoded, observations: Observation[]): Progress | Progress[] | undefined;
}

/** A decoder that has this can also send. */
export interface Commander<Decoded = object> {
  readonly commands: CommandSet;
  /** Here `command.params` holds the real secrets. Throws `InputError` if it cannot go over this link. */
  begin(command: Command, link: CommandLink): Exchange<Decoded>;
  /** How it sends over a broker, which unlike a radio cannot say so itself. */
  brokerTraits?(): Pick<CommandLink, 'self' | 'format' | 'over'>;
}
