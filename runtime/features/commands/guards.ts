import { type Command, DEFAULT_GUARDS, type Guard, type Guards } from '../../model/command.js';
import type { CommandType } from '../../model/commander.js';
import { InputError } from '../../model/errors.js';

const FORBIDS: Record<Guard, string> = {
  allowForever: 'scans that have no end',
  allowErase: 'erasing or resetting a detector',
};

/** For a node that belongs to no one site. With none open, the defaults hold. */
export function strictest(ofSites: Guards[]): Guards {
  const allows = (guard: Guard): boolean =>
    ofSites.length > 0 ? ofSites.every((guards) => guards[guard]) : DEFAULT_GUARDS[guard];
  return { allowForever: allows('allowForever'), allowErase: allows('allowErase') };
}

/** Why the site does not allow it, if one of the guards that it needs is off. */
export function barredBy(guards: Guards, needed: Guard[] = []): string | undefined {
  const guard = needed.find((name) => !guards[name]);
  return guard && `The site does not allow ${FORBIDS[guard]}; an administrator can turn on ${guard}`;
}

export function checkGuards(guards: Guards, type: CommandType, params: Command['params']): void {
  const cause = barredBy(guards, type.guards?.(params));
  if (cause) throw new InputError('forbidden', cause);
}
