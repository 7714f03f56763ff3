import { InputError } from '../../../model/errors.js';
import type { Problem } from '../../problem.js';
import type { Refusal } from '../compat.js';
import { faultIn } from '../field-faults.js';

/** A failure that already has that server's status and `detail`. */
export class Failure extends InputError {
  constructor(
    readonly httpStatus: number,
    detail: string,
  ) {
    super('failed', detail);
  }
}

export function refusalOf(problem: Problem, error: unknown): Refusal {
  const { status, code, detail } = problem;
  if (error instanceof Failure) return { status: error.httpStatus, body: { detail } };
  if (code === 'invalid') return { status: 422, body: { detail: [faultIn(problem)] } };
  return { status, body: { detail: [401, 403, 404].includes(status) ? code : detail } };
}
