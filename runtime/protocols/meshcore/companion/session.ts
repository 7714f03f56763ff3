import { InputError } from '../../../model/errors.js';
import type { RadioSession, SessionPort } from '../../../model/radio.js';
import { MINUTE, SECOND } from '../../../model/time.js';
import { MAX_MESSAGE_BYTES, REPLY, REQUEST } from './codes.js';
import { Directory } from './directory.js';
import type { CompanionEvent, EventName } from './events.js';
import { parseEvent } from './parse.js';
import { RequestLine } from './request-line.js';
import { requests } from './requests.js';
import { withoutSecrets } from './secrets.js';
import { type Context, topicOf } from './topic.js';

/** Reads the battery, and finds messages whose announcement was lost. */
const ROUND_MS = 5 * MINUTE;
const MAX_EARLY_MESSAGES = 32;

const QUEUE_ENDS: number[] = [REPLY.noMoreMessages, REPLY.error, REPLY.disabled];
const CONTACT_NEWS: EventName[] = ['ADVERTISEMENT', 'NEW_CONTACT', 'PATH_UPDATE'];

const nowSeconds = (): number => Math.floor(Date.now() / SECOND);

/** A damaged message is journalled all the same, and the decoder reports it. */
function parsed(message: Buffer): CompanionEvent | undefined {
  try {
    return parseEvent(message);
  } catch {
    return undefined;
  }
}

/** The replies to the session's own requests that tell nothing. */
function isRoutine(event: CompanionEvent | undefined): boolean {
  if (event?.event === 'CHANNEL_INFO') return !event.channel_name;
  return event?.event === 'OK' || event?.event === 'ERROR' || event?.event === 'NO_MORE_MSGS';
}

export class CompanionSession implements RadioSession {
  private readonly line: RequestLine;
  private readonly directory = new Directory();
  /** Those that came before the radio told its key, which every topic carries. */
  private readonly early: [Context, Buffer][] = [];
  private isReady = false;
  private isFetching = false;
  private moreAnnounced = false;

  constructor(private readonly port: SessionPort) {
    this.line = new RequestLine(port);
  }

  start(): void {
    // Opening its port restarts some boards, and they miss what is written while they boot.
    this.line.add({ message: requests.deviceQuery(), insistent: true });
    this.line.add({ message: requests.appStart(), answered: () => this.readSettings() });
  }

  receive(message: Buffer): void {
    const code = message[0];
    if (code === undefined) return;
    const event = parsed(message);
    const request = this.line.requestAnsweredBy(code);
    const context: Context = {
      ...(event && this.directory.note(event, message, request)),
      ...(request?.sender && { request: request.message[0], command: request.sender.commandId }),
    };
    const isWorthKeeping = !request || request.sender || !isRoutine(event);
    const journalled = isWorthKeeping
      ? this.journal(context, withoutSecrets(message, event))
      : Promise.resolve();
    if (request) this.line.settle(code, journalled);

    if (event?.event === 'MESSAGES_WAITING') this.fetchMessages();
    else if (event && CONTACT_NEWS.includes(event.event) && this.directory.self) this.readContacts();
  }

  send(message: Buffer, commandId?: string): Promise<void> {
    return new Promise((written, dropped) => {
      if (message.length === 0 || message.length > MAX_MESSAGE_BYTES) {
        const limit = `A MeshCore radio takes 1 to ${MAX_MESSAGE_BYTES} bytes, not ${message.length}`;
        throw new InputError(message.length ? 'too_large' : 'malformed', limit);
      }
      this.line.add({
        message,
        sender: { commandId, written, dropped },
        answered: (code) => {
          if (message[0] === REQUEST.setName && code === REPLY.ok) this.ask(requests.appStart());
        },
      });
    });
  }

  probe(): void {
    this.ask(requests.getBattery());
  }

  stop(): void {
    this.line.stop();
  }

  private ask(message: Buffer): void {
    if (!this.line.awaitsTurn(message[0]!)) this.line.add({ message });
  }

  private readSettings(): void {
    if (!this.directory.self) return this.port.fail('The radio did not tell its key');
    // A radio whose clock is ahead refuses this, which does no harm.
    this.ask(requests.setClock(nowSeconds()));
    this.readContacts();
    this.readChannelsFrom(0);
  }

  private readContacts(): void {
    // One second earlier, for what changed later in the second of the last list.
    this.ask(requests.getContacts(Math.min(this.directory.contactsChangedAt, nowSeconds()) - 1));
  }

  private readChannelsFrom(index: number): void {
    this.line.add({
      message: requests.getChannel(index),
      answered: (code) => {
        const hasMore = code === REPLY.channelInfo && index + 1 < this.directory.channelSlots;
        if (hasMore) return this.readChannelsFrom(index + 1);
        this.isReady = true;
        this.makeRound();
        this.port.ready(this.directory.identity);
      },
    });
  }

  private makeRound(): void {
    this.fetchMessages();
    this.probe();
    this.port.after(ROUND_MS, () => this.makeRound());
  }

  /** The radio forgets a message as it hands it over, so the rest stay there until this one is on disk. */
  private fetchMessages(): void {
    this.moreAnnounced = true;
    if (!this.isReady || this.isFetching) return;
    this.isFetching = true;
    this.moreAnnounced = false;
    this.line.add({
      message: requests.nextMessage(),
      answered: (code, journalled) =>
        void journalled.then(() => {
          this.isFetching = false;
          if (!QUEUE_ENDS.includes(code) || this.moreAnnounced) this.fetchMessages();
        }),
    });
  }

  private async journal(context: Context, payload: Buffer): Promise<void> {
    const { self } = this.directory;
    if (self) {
      for (const early of this.early.splice(0)) void this.journal(...early);
      await this.port.deliver(topicOf({ self, ...context }), payload);
    } else if (this.early.length < MAX_EARLY_MESSAGES) this.early.push([context, payload]);
  }
}
