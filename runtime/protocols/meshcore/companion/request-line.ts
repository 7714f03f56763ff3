import { InputError } from '../../../model/errors.js';
import type { SessionPort } from '../../../model/radio.js';
import { SECOND } from '../../../model/time.js';
import { isPush, PUSH, REPLY, REQUEST } from './codes.js';
import { recipientOf } from './requests.js';

export interface Request {
  message: Buffer;
  /** Absent for the session's own. */
  sender?: { commandId?: string; written(): void; dropped(error: Error): void };
  /** It is written again after no reply, until the link gives the handshake up. */
  insistent?: boolean;
  answered?(code: number, journalled: Promise<void>): void;
}

const REPLY_TIMEOUT_MS = 5 * SECOND;
const MAX_WAITING = 64;

const REFUSALS: number[] = [REPLY.error, REPLY.disabled];
const LIST_ITEMS: number[] = [REPLY.contactsStart, REPLY.contact];

/** Any other request is answered by whichever reply comes next. */
const REPLIES: Partial<Record<number, number[]>> = {
  [REQUEST.appStart]: [REPLY.selfInfo],
  [REQUEST.deviceQuery]: [REPLY.deviceInfo],
  [REQUEST.getContacts]: [...LIST_ITEMS, REPLY.contactsEnd],
  [REQUEST.getChannel]: [REPLY.channelInfo],
  [REQUEST.getBattery]: [REPLY.battery],
  [REQUEST.setClock]: [REPLY.ok],
};

function answers(code: number, request: Buffer): boolean {
  // The radio's own telemetry comes as a push, with no reply before it.
  if (isPush(code))
    return code === PUSH.telemetry && request[0] === REQUEST.telemetry && !recipientOf(request);
  return REFUSALS.includes(code) || (REPLIES[request[0]!]?.includes(code) ?? true);
}

/** Replies do not name their request, so one request is in flight at a time. */
export class RequestLine {
  private readonly waiting: Request[] = [];
  private inFlight?: Request;
  private cancelTimeout?: () => void;
  private stopped = false;

  constructor(private readonly port: SessionPort) {}

  add(request: Request): void {
    if (this.stopped) return request.sender?.dropped(disconnected());
    if (request.sender && this.waiting.length >= MAX_WAITING) {
      throw new InputError('queue_full', `${MAX_WAITING} requests are already waiting for the radio`);
    }
    this.waiting.push(request);
    this.writeNext();
  }

  /** Whether the session has already asked for this, and the radio has not been told yet. */
  awaitsTurn(code: number): boolean {
    return this.waiting.some(({ message, sender }) => !sender && message[0] === code);
  }

  requestAnsweredBy(code: number): Request | undefined {
    return this.inFlight && answers(code, this.inFlight.message) ? this.inFlight : undefined;
  }

  /** Takes a reply to the request in flight. */
  settle(code: number, journalled: Promise<void>): void {
    const request = this.inFlight;
    if (!request) return;
    if (LIST_ITEMS.includes(code)) return this.awaitReply(request);
    this.cancelTimeout?.();
    request.answered?.(code, journalled);
    this.inFlight = undefined;
    this.writeNext();
  }

  stop(): void {
    this.stopped = true;
    this.inFlight = undefined;
    this.cancelTimeout?.();
    for (const { sender } of this.waiting.splice(0)) sender?.dropped(disconnected());
  }

  private writeNext(): void {
    const request = this.inFlight ? undefined : this.waiting.shift();
    if (request) this.write((this.inFlight = request));
  }

  private write(request: Request): void {
    this.awaitReply(request);
    this.port.write(request.message);
    request.sender?.written();
  }

  private awaitReply(request: Request): void {
    this.cancelTimeout?.();
    this.cancelTimeout = this.port.after(REPLY_TIMEOUT_MS, () => {
      if (request.insistent) return this.write(request);
      // A late reply would be taken for that of the next request, so only a fresh start is safe.
      this.port.fail(
        `The radio did not answer request ${request.message[0]} within ${REPLY_TIMEOUT_MS / SECOND} s`,
      );
    });
  }
}

function disconnected(): InputError {
  return new InputError('link_down', 'The radio was disconnected before this could be written');
}
