import { InputError } from '../../../model/errors.js';
import type { Problem } from '../../problem.js';
import type { Refusal } from '../compat.js';
import { faultIn, type FieldFault } from '../field-faults.js';

/** A 422 whose `detail` is already in its final form. */
export class Unprocessable extends InputError {
  constructor(readonly detail: FieldFault[] | { errors: string[] }) {
    super('invalid', 'The request cannot be processed');
  }
}

const STATUS_BY_CODE: Record<string, number> = {
  receive_only: 409,
  queue_full: 429,
  no_link: 503,
  unknown_command: 503,
};

export function refusalOf(problem: Problem, error: unknown): Refusal {
  if (error instanceof Unprocessable) return { status: 422, body: { detail: error.detail } };
  if (problem.status === 400 && ['invalid', 'malformed', 'too_deep'].includes(problem.code))
    return { status: 422, body: { detail: [faultIn(problem)] } };
  return { status: STATUS_BY_CODE[problem.code] ?? problem.status, body: { detail: problem.detail } };
}
