import { createHmac } from 'node:crypto';
import { type Command, isEveryone } from '../../../model/command.js';
import { InputError } from '../../../model/errors.js';
import { DETECTOR_ID, detectorOfEntity } from '../address.js';
import type { DetectorCommand } from './definition.js';

export const EVERYONE = 'ALL';
export const MAX_LINE_LENGTH = 230;

const WHOLE_ID = new RegExp(`^${DETECTOR_ID}$`);

/** What follows the `@`. A detector that is named `ALL` cannot be told from all of them. */
export function addresseeOf(entity: string): string {
  if (isEveryone(entity)) return EVERYONE;
  const id = detectorOfEntity(entity)?.toUpperCase() ?? '';
  if (id === EVERYONE) throw new InputError('invalid', 'ALL is no one detector; for all, use antihunter:*');
  if (WHOLE_ID.test(id)) return id;
  throw new InputError(
    'unknown_device',
    `${JSON.stringify(entity)} is no detector's ID, such as antihunter:AH01`,
  );
}

export function credentialOf(token: string, key?: string): string {
  return key === undefined ? token : createHmac('sha256', key).update(token).digest('hex');
}

/** `params` have passed the command's schema. */
export function commandLine(
  type: Pick<DetectorCommand, 'name' | 'fields'>,
  { entity, params }: Pick<Command, 'entity' | 'params'>,
  token?: string,
): string {
  const credential = token && credentialOf(token, params.key as string | undefined);
  const fields = [type.name, ...(type.fields?.(params) ?? []), credential];
  const line = `@${addresseeOf(entity)} ${fields.filter((field) => field !== undefined && field !== false).join(':')}`;
  if (/[^ -~]/.test(line)) throw new InputError('invalid', 'A command holds only printable ASCII');
  if (line.length > MAX_LINE_LENGTH)
    throw new InputError(
      'too_large',
      `The line has ${line.length} characters; the limit is ${MAX_LINE_LENGTH}`,
    );
  return line;
}
