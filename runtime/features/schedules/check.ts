import { hasRole, type User } from '../../model/api/accounts.js';
import type { CommandType } from '../../model/commander.js';
import { InputError } from '../../model/errors.js';
import type { ScheduleSettings, ScheduleStep } from '../../model/schedule.js';
import { replaceSecrets } from '../commands/secrets.js';
import type { Site } from '../site.js';

function checkStep({ commands }: Site, { request }: ScheduleStep, user: User): CommandType {
  const type = commands.check(structuredClone(request), user);
  if ('confirm' in type.params.properties)
    throw new InputError('invalid', `${type.name} must be confirmed each time, so it cannot be scheduled`);
  replaceSecrets(type.params, request.params ?? {}, (_secret, path) => {
    throw new InputError(
      'secret_in_schedule',
      `Every user can read a schedule, so it cannot hold params.${path.join('.')}. Leave it out, and store the password in the protocol's node in the flow editor`,
    );
  });
  return type;
}

/** Throws `InputError`, naming the step, unless this user could send each of them. */
export function checkSteps(site: Site, steps: ScheduleStep[], user: User): CommandType[] {
  return steps.map((step, index) => {
    try {
      return checkStep(site, step, user);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.code, `Step ${index + 1}: ${error.message}`);
    }
  });
}

/** For a schedule that may run late. */
export function checkHarmless(site: Site, { steps }: ScheduleSettings, user: User): void {
  const destructive = checkSteps(site, steps, user).find((type) => type.destructive);
  if (!destructive) return;
  throw new InputError(
    'invalid',
    `${destructive.name} is destructive, so it is never sent late. Set the schedule to skip missed runs`,
  );
}

/** The owner as they are now. Throws `InputError` if they may no longer run a schedule. */
export async function presentOwner({ accounts }: Site, owner: string): Promise<User> {
  const user = await accounts.findActor(owner);
  if (user && hasRole(user, 'operator')) return user;
  throw new InputError(
    'forbidden',
    `Its owner, ${owner}, is no longer ${user ? 'an operator' : 'a user'}. Save it to take it over`,
  );
}
