// WebSocket framing (RFC 6455) for a client that wants a byte stream, not messages.
import { randomBytes } from 'node:crypto';
import { InputError } from '../../model/errors.js';

export const OPCODE = { continuation: 0, binary: 2, close: 8, ping: 9, pong: 10 };

const FINAL = 0x80;
const MASKED = 0x80;
const EXTENSION_BITS = 0x70;
const LENGTH_IN_2_BYTES = 126;
const LENGTH_IN_8_BYTES = 127;

export function encodeFrame(opcode: number, payload: Buffer): Buffer {
  const { length } = payload;
  const lengthBytes = length < LENGTH_IN_2_BYTES ? 0 : length <= 0xffff ? 2 : 8;
  const start = 2 + lengthBytes + 4;
  const frame = Buffer.allocUnsafe(start + length);
  frame[0] = FINAL | opcode;
  frame[1] = MASKED | { 0: length, 2: LENGTH_IN_2_BYTES, 8: LENGTH_IN_8_BYTES }[lengthBytes];
  if (lengthBytes === 2) frame.writeUInt16BE(length, 2);
  if (lengthBytes === 8) frame.writeBigUInt64BE(BigInt(length), 2);
  const mask = randomBytes(4);
  mask.copy(frame, start - 4);
  for (let at = 0; at < length; at++) frame[start + at] = payload[at]! ^ mask[at & 3]!;
  return frame;
}

export interface ControlFrame {
  opcode: number;
  payload: Buffer;
}

/** Undefined while `data` ends inside the header. */
function readHeader(data: Buffer): { opcode: number; start: number; length: number } | undefined {
  const [first, second] = data;
  if (first === undefined || second === undefined) return undefined;
  const opcode = first & 0x0f;
  const isOverlongControl = opcode >= OPCODE.close && second >= LENGTH_IN_2_BYTES;
  if (
    first & EXTENSION_BITS ||
    second & MASKED ||
    isOverlongControl ||
    !Object.values(OPCODE).includes(opcode)
  ) {
    throw new InputError('malformed', 'A WebSocket frame is not one that MQTT uses');
  }
  if (second < LENGTH_IN_2_BYTES) return { opcode, start: 2, length: second };
  const start = second === LENGTH_IN_2_BYTES ? 4 : 10;
  if (data.length < start) return undefined;
  return { opcode, start, length: start === 4 ? data.readUInt16BE(2) : Number(data.readBigUInt64BE(2)) };
}

/** Hands on a server's data as it arrives, without waiting for the end of its frame. */
export class FrameReader {
  private unread: Buffer = Buffer.alloc(0);
  /** Bytes of the current data frame that are still to come. */
  private remaining = 0;

  /** Throws `InputError` on a frame that breaks the protocol. */
  read(chunk: Buffer): { data: Buffer; controls: ControlFrame[] } {
    let rest = this.unread.length > 0 ? Buffer.concat([this.unread, chunk]) : chunk;
    const pieces: Buffer[] = [];
    const controls: ControlFrame[] = [];
    for (;;) {
      const piece = rest.subarray(0, this.remaining);
      pieces.push(piece);
      this.remaining -= piece.length;
      rest = rest.subarray(piece.length);

      const header = readHeader(rest);
      if (!header) break;
      const { opcode, start, length } = header;
      if (opcode < OPCODE.close) {
        this.remaining = length;
        rest = rest.subarray(start);
      } else {
        if (rest.length < start + length) break;
        controls.push({ opcode, payload: rest.subarray(start, start + length) });
        rest = rest.subarray(start + length);
      }
    }
    this.unread = rest;
    return { data: Buffer.concat(pieces), controls };
  }
}
