import { codeOf, InputError, messageOf } from '../../model/errors.js';

export const diskFull = (): InputError =>
  new InputError('disk_full', 'The disk is too full for the registry. Free some space, and import it again');

export function failureOf(error: unknown): InputError {
  if (error instanceof InputError) return error;
  if (['ENOSPC', 'EDQUOT', 'SQLITE_FULL'].includes(codeOf(error) ?? '')) return diskFull();
  return new InputError('unavailable', `The registry could not be written: ${messageOf(error)}`);
}
