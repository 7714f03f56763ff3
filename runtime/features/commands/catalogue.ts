// Which commands there are. They come from the protocol nodes that are running.
import type { CommandDescription } from '../../model/command.js';
import type { Commander, CommandSet, CommandType } from '../../model/commander.js';
import { InputError } from '../../model/errors.js';

export const runningCommanders = new Set<Commander>();

export function isCommander<Value extends object>(value: Value): value is Value & Commander {
  return 'commands' in value && 'begin' in value;
}

/** Where several nodes speak one protocol, the first speaks for all. */
function runningSets(): CommandSet[] {
  const sets = [...runningCommanders].map(({ commands }) => commands);
  return sets.filter((set) => set === sets.find(({ protocol }) => protocol === set.protocol));
}

export function setOf(protocol: string): CommandSet {
  const set = runningSets().find((candidate) => candidate.protocol === protocol);
  if (set) return set;
  throw new InputError(
    'unknown_command',
    `No node in the running flows has commands for ${protocol} devices`,
  );
}

export function typeIn(set: CommandSet, name: string): CommandType {
  const { protocol, types } = set;
  const type = types.find((candidate) => candidate.name === name) ?? set.improvise?.(name);
  if (type) return type;
  const known = types.map((candidate) => candidate.name).join(', ');
  throw new InputError(
    'unknown_command',
    `${protocol} has no command ${JSON.stringify(name)}; it has ${known}`,
  );
}

export function describeCommands(): CommandDescription[] {
  return [...new Set(runningSets())].flatMap(({ protocol, types }) =>
    types.map(
      ({
        name,
        title,
        description,
        params,
        targets,
        notFor,
        presets,
        destructive = false,
        role = 'operator',
      }) => ({
        ...{ protocol, name, title, description, params, targets, destructive, role },
        ...(notFor && { notFor }),
        ...(presets && { presets }),
      }),
    ),
  );
}
