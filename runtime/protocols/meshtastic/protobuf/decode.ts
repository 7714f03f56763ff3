import { InputError } from '../../../model/errors.js';
import {
  DELIMITED,
  type Field,
  FIXED32,
  FIXED64,
  isImplied,
  type MessageOf,
  type Scalar,
  type Table,
  VARINT,
} from './table.js';

type Fields = Record<string, unknown>;

const MAX_VARINT_BYTES = 10;

/** No table contains itself and unknown fields are skipped whole, so the input cannot choose the depth of recursion. */
class Reader {
  private at = 0;
  private end: number;

  constructor(
    private readonly bytes: Buffer,
    private readonly subject: string,
  ) {
    this.end = bytes.length;
  }

  message(table: Table, into: Fields): Fields {
    let chosen = table.alternatives.find((name) => name in into);
    while (this.at < this.end) {
      const tag = this.varint();
      const field = table.byNumber[tag >>> 3];
      if (!field) {
        this.skip(tag);
      } else if (field.rule === 'repeated') {
        this.repeated(field, tag & 7, into);
      } else {
        if (field.rule === 'oneof') {
          if (chosen !== undefined && chosen !== field.name) delete into[chosen];
          chosen = field.name;
        }
        const value = this.value(field, tag & 7, into[field.name]);
        if (value !== undefined && !isImplied(field, value)) into[field.name] = value;
        else if (field.name in into) delete into[field.name];
      }
    }
    return into;
  }

  private repeated(field: Field, wireType: number, into: Fields): void {
    const add = (value: unknown): unknown => ((into[field.name] ??= []) as unknown[]).push(value);
    const isPacked = wireType === DELIMITED && field.wireType !== DELIMITED;
    if (isPacked) {
      const outerEnd = this.enter();
      while (this.at < this.end) add(this.value(field, field.wireType));
      this.end = outerEnd;
    } else {
      add(this.value(field, wireType));
    }
  }

  /** A message that occurs twice is merged into its `earlier` part. */
  private value(field: Field, wireType: number, earlier?: unknown): unknown {
    if (wireType !== field.wireType) this.fail(`${field.name} has the wrong type`);
    if (typeof field.type === 'string') return this.scalar(field.type);
    const outerEnd = this.enter();
    const message = this.message(field.type, (earlier as Fields | undefined) ?? {});
    this.end = outerEnd;
    return message;
  }

  private scalar(type: Scalar): unknown {
    switch (type) {
      case 'uint32':
        return this.varint();
      case 'fixed32':
        return this.bytes.readUInt32LE(this.take(4));
      case 'sfixed32':
        return this.bytes.readInt32LE(this.take(4));
      case 'float': {
        // A failed sensor sends NaN, which is no value and has no place in JSON.
        const value = this.bytes.readFloatLE(this.take(4));
        return Number.isFinite(value) ? value : undefined;
      }
      case 'enum':
      case 'int32':
        return this.varint() | 0;
      case 'sint32': {
        const zigzag = this.varint();
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
      case 'bool':
        return this.varint() !== 0;
      case 'uint64':
        return this.wideVarint().toString();
      case 'string':
        // Radios cut names in the middle of a character. Such bytes become U+FFFD and the packet survives.
        return this.bytes.toString('utf8', this.take(this.varint()), this.at);
      case 'base64':
        return this.bytes.toString('base64', this.take(this.varint()), this.at);
      case 'bytes':
        return this.bytes.subarray(this.take(this.varint()), this.at);
    }
  }

  private skip(tag: number): void {
    const wireType = tag & 7;
    if (tag >>> 3 === 0) this.fail('a field has the number 0');
    else if (wireType === VARINT) this.varint();
    else if (wireType === DELIMITED) this.take(this.varint());
    else if (wireType === FIXED32) this.take(4);
    else if (wireType === FIXED64) this.take(8);
    else this.fail('a field has an unknown wire type');
  }

  /** The low 32 bits, unsigned. */
  private varint(): number {
    let value = 0;
    for (let index = 0; index < MAX_VARINT_BYTES; index++) {
      const byte = this.bytes[this.take(1)]!;
      if (index < 5) value |= (byte & 0x7f) << (7 * index);
      if (byte < 0x80) return value >>> 0;
    }
    return this.fail('a number is too long');
  }

  private wideVarint(): bigint {
    const start = this.at;
    this.varint();
    const groups = this.bytes.subarray(start, this.at);
    return BigInt.asUintN(
      64,
      groups.reduceRight((value, byte) => (value << 7n) | BigInt(byte & 0x7f), 0n),
    );
  }

  /** Narrows reading to the length-delimited value that starts here, and returns the end to restore after it. */
  private enter(): number {
    const outerEnd = this.end;
    const start = this.take(this.varint());
    this.end = this.at;
    this.at = start;
    return outerEnd;
  }

  /** Steps over `length` bytes and returns where they start. */
  private take(length: number): number {
    if (length > this.end - this.at) this.fail('it is cut short');
    this.at += length;
    return this.at - length;
  }

  private fail(cause: string): never {
    throw new InputError('malformed', `Not a valid Meshtastic ${this.subject}: ${cause}`);
  }
}

/** `bytes` fields of the result share their memory with the input. */
export function decode<Of extends Table>(table: Of, bytes: Buffer): MessageOf<Of> {
  return new Reader(bytes, table.name).message(table, {}) as MessageOf<Of>;
}

/** Nothing, for bytes that are not such a message. */
export function tryDecode<Of extends Table>(table: Of, bytes: Buffer): MessageOf<Of> | undefined {
  try {
    return decode(table, bytes);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
