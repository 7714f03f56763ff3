import { InputError } from '../../../model/errors.js';
import { textOf } from '../bytes.js';

/** Reads a message's fields in order. Integers are little-endian. */
export class Reader {
  private at = 1;

  constructor(private readonly message: Buffer) {}

  get left(): number {
    return this.message.length - this.at;
  }

  bytes(count = this.left): Buffer {
    if (count > this.left) {
      const { 0: code, length } = this.message;
      throw new InputError('malformed', `The radio's message ${code} ends early, after ${length} bytes`);
    }
    return this.message.subarray(this.at, (this.at += count));
  }

  /** For the fields that older firmware does not send. */
  ifAny<Fields>(count: number, read: () => Fields): Partial<Fields> {
    if (this.left >= count) return read();
    this.at = this.message.length;
    return {};
  }

  skip(count: number): this {
    this.bytes(count);
    return this;
  }

  u8(): number {
    return this.bytes(1).readUInt8();
  }

  i8(): number {
    return this.bytes(1).readInt8();
  }

  u16(): number {
    return this.bytes(2).readUInt16LE();
  }

  u32(): number {
    return this.bytes(4).readUInt32LE();
  }

  degrees(): number {
    return this.bytes(4).readInt32LE() / 1e6;
  }

  snr(): number {
    return this.i8() / 4;
  }

  hex(count?: number): string {
    return this.bytes(count).toString('hex');
  }

  text(count?: number): string {
    return textOf(this.bytes(count));
  }
}
