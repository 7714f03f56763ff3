import { type Failure, FAILURE_CODES, type FailureCode } from '../../model/api/provisioning.js';
import { InputError, messageOf } from '../../model/errors.js';

export const failed = (code: FailureCode, message: string): InputError => new InputError(code, message);

export const hungUp = (): InputError =>
  failed('walked_away', 'The device hung up: check that it is on, and move it closer');

export function isFailure(error: unknown): error is InputError & Failure {
  return error instanceof InputError && FAILURE_CODES.includes(error.code as FailureCode);
}

export function failureOf(error: unknown): Failure {
  return { code: isFailure(error) ? error.code : 'internal', message: messageOf(error) };
}
