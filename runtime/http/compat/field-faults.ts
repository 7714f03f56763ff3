import type { Problem } from '../problem.js';

/** An entry of a 422, as FastAPI writes it. */
export interface FieldFault {
  loc: (string | number)[];
  msg: string;
  type: string;
}

/** Our checks begin their messages with the place, as in `body.traces.0 must be object`. */
export function faultIn({ code, detail }: Problem): FieldFault {
  if (code === 'malformed') return { loc: ['body'], msg: detail, type: 'json_invalid' };
  const [, place = 'body', msg = detail] = /^((?:body|query|path|params)\S*) (.*)$/.exec(detail) ?? [];
  const loc = place
    .replace(/^params/, 'body.args')
    .split('.')
    .map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  const missing = /^must have required property '(.+)'$/.exec(msg)?.[1];
  return missing
    ? { loc: [...loc, missing], msg: 'Field required', type: 'missing' }
    : { loc, msg, type: 'value_error' };
}
