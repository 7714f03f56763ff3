import type { MessageOf, Scalar, Table } from './table.js';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Old gateways print unsigned numbers as signed ones, so both readings of the 32 bits are taken. */
function is32Bits(value: unknown): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= -(2 ** 31) && value < 2 ** 32;
}

function convert(type: Scalar | Table, value: unknown): unknown {
  if (typeof type !== 'string') return isRecord(value) ? fromJson(type, value) : undefined;
  switch (type) {
    case 'uint32':
    case 'fixed32':
      return is32Bits(value) ? value >>> 0 : undefined;
    case 'enum':
    case 'int32':
    case 'sint32':
    case 'sfixed32':
      return is32Bits(value) ? value | 0 : undefined;
    case 'float':
      return typeof value === 'number' && Number.isFinite(Math.fround(value))
        ? Math.fround(value)
        : undefined;
    case 'string':
      return typeof value === 'string' ? value : undefined;
    default:
      // The JSON uplink carries none of the other types.
      return undefined;
  }
}

/** The properties of `json` that are fields of the table and have their type. Anything else is left out. */
export function fromJson<Of extends Table>(table: Of, json: Record<string, unknown>): MessageOf<Of> {
  const message: Record<string, unknown> = {};
  for (const { name, type, rule } of table.fields) {
    const given = json[name];
    if (rule !== 'repeated') {
      const value = convert(type, given);
      if (value !== undefined) message[name] = value;
    } else if (Array.isArray(given)) {
      message[name] = given.map((item) => convert(type, item)).filter((item) => item !== undefined);
    }
  }
  return message as MessageOf<Of>;
}
