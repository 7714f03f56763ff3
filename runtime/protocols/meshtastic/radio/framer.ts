import type { Framer } from '../../../model/radio.js';
import { tryDecode } from '../protobuf/decode.js';
import type { Table } from '../protobuf/table.js';

const START = Buffer.of(0x94, 0xc3);
const HEADER_BYTES = 4;
export const MAX_MESSAGE_BYTES = 512;

export function frame(message: Buffer): Buffer {
  return Buffer.concat([START, Buffer.of(message.length >> 8, message.length & 0xff), message]);
}

/**
 * Finds frames among log text. They have no checksum and the text may hold a start mark, so a frame is real only
 * if its body parses as one of the messages `expected`.
 */
export class StreamFramer implements Framer {
  /** Less than one frame. */
  private pending: Buffer = Buffer.alloc(0);

  constructor(private readonly expected: Table) {}

  push(bytes: Buffer): Buffer[] {
    return this.scan(Buffer.concat([this.pending, bytes]), { mayWait: true });
  }

  flush(): Buffer[] {
    return this.scan(this.pending, { mayWait: false });
  }

  private scan(bytes: Buffer, { mayWait }: { mayWait: boolean }): Buffer[] {
    const messages: Buffer[] = [];
    let from = 0;
    for (let at = bytes.indexOf(START); at >= 0; at = bytes.indexOf(START, from)) {
      const bodyAt = at + HEADER_BYTES;
      const length = bodyAt <= bytes.length ? bytes.readUInt16BE(at + START.length) : 0;
      const end = bodyAt + length;
      from = at + 1;
      if (length > MAX_MESSAGE_BYTES) continue;
      if (end > bytes.length && mayWait) {
        this.pending = bytes.subarray(at);
        return messages;
      }
      if (end <= bytes.length && this.isMessage(bytes.subarray(bodyAt, end))) {
        messages.push(bytes.subarray(bodyAt, end));
        from = end;
      }
    }
    const endsInHalfMark = from < bytes.length && bytes.at(-1) === START[0];
    this.pending = bytes.subarray(endsInHalfMark ? -1 : bytes.length);
    return messages;
  }

  private isMessage(body: Buffer): boolean {
    const message = tryDecode(this.expected, body);
    return message !== undefined && this.expected.alternatives.some((name) => name in message);
  }
}
