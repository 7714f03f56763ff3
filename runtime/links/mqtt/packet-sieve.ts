import { InputError } from '../../model/errors.js';
import { MAX_CONTROL_PACKET_BYTES, MAX_PACKET_BYTES } from './limits.js';
import { quoteTopic } from './topics.js';

/**
 * The topic of the tiny message that takes the place of an oversized one. It keeps the original's QoS and packet id,
 * so it is acknowledged in its turn like any other, and the sender does not repeat the original for ever.
 */
export const STAND_IN_TOPIC = '$SYS/fieldstation/discarded';

const PUBLISH = 3;
const QOS_BITS = 0b0110;
const RETAIN_BIT = 0b0001;

export interface SieveOutlet {
  /** Asked before each message. Other packets always pass, so clients can connect and ping while messages wait. */
  hasRoom(): boolean;
  pass(bytes: Buffer): void;
  discarded(reason: InputError): void;
}

interface FixedHeader {
  flags: number;
  bodyStart: number;
  bodyBytes: number;
}

/** Undefined while `data` ends inside the header. */
function readFixedHeader(data: Buffer, start: number): FixedHeader | undefined {
  let bodyBytes = 0;
  for (let digit = 0; digit < 4; digit++) {
    const byte = data[start + 1 + digit];
    if (byte === undefined) return undefined;
    bodyBytes |= (byte & 0x7f) << (7 * digit);
    if (byte < 0x80) return { flags: data[start]!, bodyStart: start + 2 + digit, bodyBytes };
  }
  throw new InputError('malformed', 'A packet has an impossible length');
}

function standIn(flags: number, packetId: Buffer): Buffer {
  const topic = Buffer.from(STAND_IN_TOPIC);
  // The last byte is an empty property list to MQTT 5, and the payload to 3.1.1.
  const body = [0, topic.length, ...topic, ...packetId, 0];
  return Buffer.from([flags & ~RETAIN_BIT, body.length, ...body]);
}

/** Follows packet boundaries in a byte stream, ahead of a parser that would buffer a packet of any size. */
export class PacketSieve {
  private unread: Buffer = Buffer.alloc(0);
  /** Bytes of the current packet that are still to come. */
  private remaining = 0;
  private discarding?: { standIn: Buffer; reason: InputError };

  constructor(
    private readonly outlet: SieveOutlet,
    private readonly maxPacketBytes = MAX_PACKET_BYTES,
  ) {}

  /**
   * Returns false if it stopped for lack of room; call it again, with or without a chunk, when there is some.
   * Throws `InputError` if the stream cannot be MQTT.
   */
  sift(chunk?: Buffer): boolean {
    if (chunk) this.unread = this.unread.length > 0 ? Buffer.concat([this.unread, chunk]) : chunk;
    for (;;) {
      if (this.discarding && !this.discard()) return true;
      const obstacle = this.passPackets();
      if (obstacle === 'no room') return false;
      if (!obstacle || !this.beginDiscarding(obstacle)) return true;
    }
  }

  /** Passes all that it can in one piece. Returns what stopped it, unless that was the end of the data. */
  private passPackets(): 'no room' | FixedHeader | undefined {
    const data = this.unread;
    let obstacle: 'no room' | FixedHeader | undefined;
    let end = this.remaining;
    while (end < data.length && !obstacle) {
      const header = readFixedHeader(data, end);
      if (!header) break;
      const isMessage = header.flags >> 4 === PUBLISH;
      if (!isMessage && header.bodyBytes > MAX_CONTROL_PACKET_BYTES) {
        throw new InputError('too_large', `A control packet claims to have ${header.bodyBytes} bytes`);
      }
      if (isMessage && !this.outlet.hasRoom()) obstacle = 'no room';
      else if (isMessage && header.bodyBytes > this.maxPacketBytes) {
        obstacle = { ...header, bodyStart: header.bodyStart - end };
      } else end = header.bodyStart + header.bodyBytes;
    }
    this.remaining = Math.max(0, end - data.length);
    this.unread = data.subarray(end);
    if (end > 0 && data.length > 0) this.outlet.pass(data.subarray(0, end));
    return obstacle;
  }

  /** Returns false while the topic and the packet id have not both arrived. */
  private beginDiscarding({ flags, bodyStart, bodyBytes }: FixedHeader): boolean {
    const body = this.unread.subarray(bodyStart);
    if (body.length < 2) return false;
    const topicEnd = 2 + body.readUInt16BE(0);
    const idEnd = topicEnd + (flags & QOS_BITS ? 2 : 0);
    if (body.length < idEnd) return false;

    const topic = quoteTopic(body.toString('utf8', 2, topicEnd));
    const message = `Discarded a message of ${bodyBytes} bytes on ${topic}; the limit is ${this.maxPacketBytes}`;
    this.discarding = {
      standIn: standIn(flags, body.subarray(topicEnd, idEnd)),
      reason: new InputError('too_large', message),
    };
    this.remaining = bodyStart + bodyBytes;
    return true;
  }

  /** Returns true once the whole packet has gone by. */
  private discard(): boolean {
    const bytes = Math.min(this.remaining, this.unread.length);
    this.unread = this.unread.subarray(bytes);
    this.remaining -= bytes;
    if (this.remaining > 0) return false;

    const { standIn, reason } = this.discarding!;
    this.discarding = undefined;
    this.outlet.discarded(reason);
    this.outlet.pass(standIn);
    return true;
  }
}
