import { randomBytes } from 'node:crypto';
import { ERROR, PUSH, REPLY } from '../../protocols/meshcore/companion/codes.js';
import type { SimulatedContact } from './contact.js';
import { bytes, littleEndian, sha256 } from './wire.js';

export interface AirOptions {
  /** How long an answer from another node takes. */
  tripMs?: number;
  suggestedTimeoutMs?: number;
}

interface Antenna {
  key: Buffer;
  contacts: SimulatedContact[];
  push(message: Buffer): void;
  hearText(from: SimulatedContact, text: string): void;
}

export const SNR_DB = 7.25;
const MAX_TEXT_BYTES = 160;
const MAX_PASSWORD_BYTES = 15;
const CIPHER_BLOCK_BYTES = 16;

export const refusal = (error: number): Buffer => bytes(REPLY.error, error);

/** The requests that leave the radio. Each returns the radio's reply, and has the far node's answer pushed later. */
export class Air {
  /** This many of the coming acknowledgements are lost on their way back. */
  acksToLose = 0;
  suggestedTimeoutMs: number;
  private readonly tripMs: number;
  /** The radio forgets a login or telemetry request when it makes the next. */
  private awaitedTag?: Buffer;

  constructor(
    private readonly radio: Antenna,
    { tripMs = 20, suggestedTimeoutMs = 4000 }: AirOptions,
  ) {
    this.tripMs = tripMs;
    this.suggestedTimeoutMs = suggestedTimeoutMs;
  }

  contactOf(key: Buffer): SimulatedContact | undefined {
    return this.radio.contacts.find((contact) => key.length >= 6 && contact.key.indexOf(key) === 0);
  }

  sendText(request: Buffer): Buffer {
    if (request.length < 14) return refusal(ERROR.unsupported);
    const contact = this.contactOf(request.subarray(7, 13));
    const [attempt, timestamp, text] = [request[2]! & 3, request.subarray(3, 7), request.subarray(13)];
    if (!contact) return refusal(ERROR.notFound);
    if (text.length > MAX_TEXT_BYTES) return refusal(ERROR.tableFull);
    const ack = sha256(timestamp, attempt, text, this.radio.key).subarray(0, 4);
    return this.transmit(ack, contact, () => {
      if (this.acksToLose > 0) this.acksToLose--;
      else this.radio.push(bytes(PUSH.ack, ack, littleEndian(this.tripMs)));
      const reply = contact.take(timestamp.readUInt32LE(), text.toString()) && contact.plan.reply;
      if (reply) this.later(() => this.radio.hearText(contact, reply(text.toString())));
    });
  }

  login(request: Buffer): Buffer {
    const password = request.toString('utf8', 33, 33 + MAX_PASSWORD_BYTES);
    return this.ask(request.subarray(1, 33), (contact) => {
      if (password !== contact.plan.password) return bytes(PUSH.loginFailed, 0, contact.prefix);
      contact.loggedIn = true;
      return bytes(PUSH.loginSuccess, 1, contact.prefix, littleEndian(Date.now() / 1000), 3, 2);
    });
  }

  telemetry(request: Buffer): Buffer {
    return this.ask(request.subarray(4, 36), ({ plan, loggedIn, prefix }) => {
      if (!plan.telemetry || (plan.password !== undefined && !loggedIn)) return undefined;
      const data = plan.telemetry();
      const padding = Buffer.alloc(-(4 + data.length) & (CIPHER_BLOCK_BYTES - 1));
      return bytes(PUSH.telemetry, 0, prefix, data, padding);
    });
  }

  trace(request: Buffer): Buffer {
    const path = request.subarray(10);
    if (path.length === 0) return refusal(ERROR.unsupported);
    const flags = request[9]!;
    const width = 1 << (flags & 3);
    if (path.length % width !== 0) return refusal(ERROR.illegalArgument);
    const hops = Array.from({ length: path.length / width }, (_, hop) =>
      path.subarray(hop * width, (hop + 1) * width),
    );
    const isRelayed = (hop: Buffer): boolean =>
      this.radio.contacts.some(
        ({ key, plan }) => plan.role === 'repeater' && !plan.unreachable && key.indexOf(hop) === 0,
      );
    return this.transmit(request.subarray(1, 5), undefined, () => {
      if (!hops.every(isRelayed)) return;
      const snrs = hops.map((_, hop) => 4 * (9 - 5.5 * (hop % 3)));
      this.radio.push(
        bytes(PUSH.trace, 0, path.length, flags, request.subarray(1, 9), path, ...snrs, 4 * SNR_DB),
      );
    });
  }

  private ask(key: Buffer, answerOf: (contact: SimulatedContact) => Buffer | undefined): Buffer {
    const contact = this.contactOf(key);
    if (!contact) return refusal(ERROR.notFound);
    const tag = (this.awaitedTag = randomBytes(4));
    return this.transmit(tag, contact, () => {
      const answer = answerOf(contact);
      if (answer && this.awaitedTag === tag) this.radio.push(answer);
    });
  }

  private transmit(tag: Buffer, contact: SimulatedContact | undefined, arrive: () => void): Buffer {
    const isFlood = contact?.hasRoute === false;
    if (!contact?.plan.unreachable) {
      this.later(() => {
        if (isFlood) {
          contact.hasRoute = true;
          this.radio.push(bytes(PUSH.pathUpdated, contact.key));
        }
        arrive();
      });
    }
    return bytes(REPLY.sent, Number(isFlood), tag, littleEndian(this.suggestedTimeoutMs));
  }

  private later(work: () => void): void {
    setTimeout(work, this.tripMs).unref();
  }
}
