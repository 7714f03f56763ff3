import { DELIMITED, type Field, isImplied, type MessageOf, type Scalar, type Table } from './table.js';

const scratch = Buffer.alloc(4);

function varint(value: number): number[] {
  const bytes = [];
  let rest = value >>> 0;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
  return bytes;
}

function wideVarint(value: bigint): number[] {
  const bytes = [];
  let rest = BigInt.asUintN(64, value);
  for (; rest > 0x7fn; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80);
  bytes.push(Number(rest));
  return bytes;
}

function numberBytes(type: Scalar, value: number): number[] {
  switch (type) {
    case 'float':
      scratch.writeFloatLE(value);
      return [...scratch];
    case 'fixed32':
    case 'sfixed32':
      scratch.writeInt32LE(value | 0);
      return [...scratch];
    case 'sint32':
      return varint((value << 1) ^ (value >> 31));
    default:
      // A negative int32 is sign-extended to 64 bits.
      return value < 0 ? wideVarint(BigInt(value | 0)) : varint(value);
  }
}

function valueBytes({ type }: Field, value: unknown): number[] {
  if (typeof type !== 'string') return messageBytes(type, value as Record<string, unknown>);
  if (type === 'bytes') return [...(value as Buffer)];
  if (type === 'string') return [...Buffer.from(value as string)];
  if (type === 'base64') return [...Buffer.from(value as string, 'base64')];
  if (type === 'uint64') return wideVarint(BigInt(value as string));
  return numberBytes(type, Number(value));
}

function messageBytes({ fields }: Table, message: Record<string, unknown>): number[] {
  const bytes: number[] = [];
  const write = (number: number, wireType: number, content: number[]): void => {
    bytes.push(...varint((number << 3) | wireType));
    if (wireType === DELIMITED) bytes.push(...varint(content.length));
    for (const byte of content) bytes.push(byte);
  };
  for (const field of fields) {
    const value = message[field.name];
    if (value === undefined || isImplied(field, value)) continue;
    const items = (field.rule === 'repeated' ? (value as unknown[]) : [value]).map((item) =>
      valueBytes(field, item),
    );
    const isPacked = field.rule === 'repeated' && field.wireType !== DELIMITED && items.length > 0;
    if (isPacked) write(field.number, DELIMITED, items.flat());
    else for (const item of items) write(field.number, field.wireType, item);
  }
  return bytes;
}

/** Fields in order of their numbers and repeated numbers packed, as the firmware writes them. */
export function encode<Of extends Table>(table: Of, message: MessageOf<Of>): Buffer {
  return Buffer.from(messageBytes(table, message));
}
