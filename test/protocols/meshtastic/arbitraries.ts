import fc from 'fast-check';
import { isImplied } from '../../../runtime/protocols/meshtastic/protobuf/table.js';

const unsigned = fc.integer({ min: 0, max: 2 ** 32 - 1 });
const bytes = fc.uint8Array({ maxLength: 40 }).map((array) => Buffer.from(array));

const SCALARS = {
  bool: fc.boolean(),
  enum: fc.nat(300),
  uint32: unsigned,
  fixed32: unsigned,
  int32: fc.integer(),
  sint32: fc.integer(),
  sfixed32: fc.integer(),
  uint64: fc.bigInt(0n, 2n ** 64n - 1n).map(String),
  float: fc.float({ noNaN: true, noDefaultInfinity: true }),
  // The official library drops a leading byte order mark.
  string: fc.string({ unit: 'grapheme' }).filter((text) => !text.startsWith('\ufeff')),
  bytes,
  base64: bytes.map((buffer) => buffer.toString('base64')),
};

/** Messages of a table as decoding gives them: no implied defaults, and one alternative at most. */
export function messagesOf(table, without?: RegExp): fc.Arbitrary<any> {
  const fields = table.fields.filter(({ name }) => !without?.test(name));
  const valuesOf = ({ type, rule }) => {
    const value = typeof type === 'string' ? SCALARS[type] : messagesOf(type, without);
    return rule === 'repeated' ? fc.array(value, { minLength: 1, maxLength: 5 }) : value;
  };
  const all = fc.record(Object.fromEntries(fields.map((field) => [field.name, valuesOf(field)])), {
    requiredKeys: [],
  });
  return fc.tuple(all, fc.constantFrom(undefined, ...table.alternatives)).map(([message, chosen]) => {
    const kept = fields
      .filter((field) => field.name in message && !isImplied(field, message[field.name]))
      .filter(({ name, rule }) => rule !== 'oneof' || name === chosen);
    return Object.fromEntries(kept.map(({ name }) => [name, message[name]]));
  });
}
