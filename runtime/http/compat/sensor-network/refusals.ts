import { InputError } from '../../../model/errors.js';
import type { Problem } from '../../problem.js';
import type { Refusal } from '../compat.js';

interface FieldFault {
  loc: (string | number)[];
  msg: string;
  type: string;
}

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

/** Our checks begin their messages with the place, as in `body.traces.0 must be object`. */
function faultIn({ code, detail }: Problem): FieldFault {
  if (code === 'malformed') return { loc: ['body'], msg: detail, type: 'json_invalid' };
  const [, place = 'body', msg = detail] = /^((?:body|path|params)\S*) (.*)$/.exec(detail) ?? [];
  const loc = place
    .replace(/^params/, 'body.args')
    .split('.')
    .map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  const missing = /^must have required property '(.+)'$/.exec(msg)?.[1];
  return missing
    ? { loc: [...loc, missing], msg: 'Field required', type: 'missing' }
    : { loc, msg, type: 'value_error' };
}

export function refusalOf(problem: Problem, error: unknown): Refusal {
  if (error instanceof Unprocessable) return { status: 422, body: { detail: error.detail } };
  if (problem.status === 400 && ['invalid', 'malformed', 'too_deep'].includes(problem.code))
    return { status: 422, body: { detail: [faultIn(problem)] } };
  return { status: STATUS_BY_CODE[problem.code] ?? problem.status, body: { detail: problem.detail } };
}
