// The parameters that several commands share. None admits a character that could end its field or its line.
import { Optional, type TUnsafe, Type } from '@sinclair/typebox';
import { InputError } from '../../../model/errors.js';

/** Numbers or words on the wire, and titles in the form. */
export function Choice<const Value extends string>(
  title: string,
  titles: Record<Value, string>,
  initial: NoInfer<Value>,
): TUnsafe<Value> {
  const anyOf = Object.entries(titles).map(([value, label]) => ({ const: value, title: label }));
  return Type.Unsafe<Value>({ title, type: 'string', enum: Object.keys(titles), anyOf, default: initial });
}

export const Whole = (title: string, minimum: number, maximum: number, initial: number): TUnsafe<number> =>
  Type.Unsafe<number>({ title, type: 'integer', minimum, maximum, default: initial });

export const MODE_NUMBERS = { wifi: 0, ble: 1, both: 2 };
export const mode = Choice(
  'Listen for',
  { wifi: 'Wi-Fi', ble: 'Bluetooth', both: 'Wi-Fi and Bluetooth' },
  'both',
);

export const seconds = Whole('Duration (s)', 1, 86_400, 60);

export const forever = Type.Boolean({ title: 'Until it is stopped', default: false });

const WIFI_CHANNEL = '(1[0-4]|[1-9])';
const SPAN = `${WIFI_CHANNEL}(\\.\\.${WIFI_CHANNEL})?`;
export const channels = Type.String({
  title: 'Wi-Fi channels',
  description: 'From 1 to 14, as in 1,6,11 or 1..11',
  pattern: `^${SPAN}(, ?${SPAN})*$`,
  maxLength: 64,
  examples: ['1,6,11', '1..11'],
  default: '1,6,11',
});

/** The firmware cannot read a mix of lists and ranges. */
export function listOfChannels(text: string): string {
  const numbers = text.split(',').flatMap((span) => {
    const [first = 0, last = first] = span.split('..').map(Number);
    if (last < first)
      throw new InputError('invalid', `params.channels has a range that runs backwards: ${span}`);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
  return [...new Set(numbers)].sort((a, b) => a - b).join(',');
}

export const mac = Type.String({
  title: 'MAC address',
  pattern: '^[0-9A-Fa-f]{2}(:[0-9A-Fa-f]{2}){5}$',
  examples: ['AA:BB:CC:00:11:22'],
});

export const key = Type.String({
  title: 'Erase key',
  description: 'Up to 64 letters, digits and . _ + = / -',
  pattern: '^[A-Za-z0-9._+=/-]+$',
  maxLength: 64,
  writeOnly: true,
});

export const credential = {
  key: Optional({ ...key, description: 'Blank if the detector has none' }),
  token: Optional(
    Type.String({
      title: 'Erase token',
      description: 'Blank to have the gateway ask for one',
      pattern: '^AH(_[0-9A-Fa-f]{8}){3}$',
      writeOnly: true,
      visible: true,
    }),
  ),
};

/** Like a secret, it is never kept, so no template, schedule or past command can supply it. */
export const confirm = Type.String({
  title: "Type the detector's ID to confirm",
  maxLength: 16,
  writeOnly: true,
  visible: true,
});

export const channel = Optional(
  Type.String({
    title: 'Mesh channel',
    description: 'Blank for the one on which the detector was last heard',
    minLength: 1,
    maxLength: 32,
  }),
);

export const namedChannel = { ...channel, description: 'Its name. Blank for the main channel' };
