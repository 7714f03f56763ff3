import type { Framer } from '../../../model/radio.js';
import { MAX_MESSAGE_BYTES } from './codes.js';

export interface Direction {
  marker: number;
  /** There is no checksum, so a code that no firmware uses is the best sign of a false marker. */
  isCode(byte: number): boolean;
}

/** The ranges leave room for the codes of later firmware. */
export const FROM_RADIO: Direction = { marker: 0x3e, isCode: (byte) => (byte & 0x7f) < 0x30 };
export const TO_RADIO: Direction = { marker: 0x3c, isCode: (byte) => byte > 0 && byte < 0x80 };

const HEADER_BYTES = 3;

export function withHeader({ marker }: Direction, message: Buffer): Buffer {
  return Buffer.concat([Buffer.of(marker, message.length & 0xff, message.length >> 8), message]);
}

/** Reads `marker, length, message` from a stream. Between calls it holds less than one frame. */
export class MarkerFramer implements Framer {
  private pending = Buffer.alloc(0);

  constructor(private readonly direction: Direction) {}

  push(bytes: Buffer): Buffer[] {
    return this.scan(Buffer.concat([this.pending, bytes]), true);
  }

  flush(): Buffer[] {
    return this.scan(this.pending, false);
  }

  private scan(bytes: Buffer, moreMayCome: boolean): Buffer[] {
    const messages: Buffer[] = [];
    let at = 0;
    while ((at = bytes.indexOf(this.direction.marker, at)) >= 0) {
      const start = at + HEADER_BYTES;
      const end = start < bytes.length ? this.endOf(bytes, start) : Infinity;
      if (end !== undefined && end <= bytes.length) {
        messages.push(Buffer.from(bytes.subarray(start, end)));
        at = end;
      } else if (end !== undefined && moreMayCome) break;
      else at++;
    }
    this.pending = Buffer.from(at < 0 ? [] : bytes.subarray(at));
    return messages;
  }

  /** Undefined if what precedes `start` only looks like a header. */
  private endOf(bytes: Buffer, start: number): number | undefined {
    const length = bytes.readUInt16LE(start - 2);
    const isSound = length > 0 && length <= MAX_MESSAGE_BYTES && this.direction.isCode(bytes[start]!);
    return isSound ? start + length : undefined;
  }
}
