// Answers to commands.
import { conceal } from '../commands/conceal.js';
import { type Form, form, MAC, numberOf, pairsIn, placeOf } from './fields.js';

const NAME = '[A-Z][A-Z0-9_]{0,39}';

const detailOf = (text = ''): string | undefined => conceal(text.trim()) || undefined;

function countsIn(text: string | undefined): Record<string, number> {
  const counts = Object.entries(pairsIn(text)).map(([key, value]) => [key, numberOf(value)] as const);
  return Object.fromEntries(counts.filter((count): count is [string, number] => count[1] !== undefined));
}

export const REPLY_FORMS: Form[] = [
  form(`CONFIG_ACK:(?<setting>${NAME}):(?<value>.*)`, ({ setting, value = '' }) => ({
    kind: 'ack',
    name: 'CONFIG',
    setting,
    ...(value.startsWith('INVALID')
      ? { status: detailOf(value)! }
      : { status: 'OK', detail: detailOf(value) }),
  })),
  form(
    `(?<name>${NAME})_ACK(?::(?:(?<status>${MAC}|[^ :]+)(?:[ :](?<detail>.*))?)?)?`,
    ({ name, status, detail }) => ({
      kind: 'ack',
      name: name!,
      status: detailOf(status) ?? 'OK',
      detail: detailOf(detail),
    }),
  ),
  form(`(?<name>${NAME})_DONE:(?<rest> \\w+=.*)`, ({ name, rest }) => ({
    kind: 'done',
    name: name!,
    fields: countsIn(rest),
  })),
  form(
    `(?<name>${NAME}_STATUS):(?: (?<state>ENABLED|DISABLED))?(?<rest> \\w+:.*)`,
    ({ name, state, rest }) => {
      const fields = { ...(state && { State: state }), ...pairsIn(rest) };
      const place = placeOf(pairsIn(rest).GPS);
      return { kind: 'report', name: name!, fields, ...place };
    },
  ),
  form('ERASE_TOKEN:RATE_LIMITED(?: .*)?', () => ({ kind: 'erase_token', rateLimited: true })),
  form(
    `ERASE_TOKEN:(?<token>AH(?:_[0-9A-Fa-f]{8}){3})(?: Expires:(?<expiry>\\S*))?`,
    ({ token, expiry }) => ({
      kind: 'erase_token',
      token,
      expiresS: numberOf(expiry, 's'),
    }),
  ),
];
