import type { Place } from '../../model/geo.js';
import type { Framer } from '../../model/radio.js';
import { SECOND } from '../../model/time.js';
import { PUBLIC_CHANNEL_KEY } from '../../protocols/meshcore/channel-keys.js';
import { ERROR, MAX_MESSAGE_BYTES, PUSH, REPLY, REQUEST } from '../../protocols/meshcore/companion/codes.js';
import { FROM_RADIO, MarkerFramer, TO_RADIO, withHeader } from '../../protocols/meshcore/companion/framer.js';
import type { SimulatedRadio } from '../radio.js';
import { Air, type AirOptions, refusal, SNR_DB } from './air.js';
import { type ContactPlan, ROLE, SimulatedContact } from './contact.js';
import { bytes, coordinates, littleEndian, lpp, padded, sha256 } from './wire.js';

export interface MeshcoreRadioOptions extends AirOptions {
  name?: string;
  place?: Place;
  blePin?: number;
  /** By default, only the public one. */
  channels?: { name: string; key: Buffer }[];
  contacts?: ContactPlan[];
  /** Called again and again while a client is connected. */
  activity?: { periodMs: number; act(radio: SimulatedMeshcoreRadio): void };
}

const CHANNEL_SLOTS = 8;
const BATTERY_MV = 4012;
const MAX_KEPT = 256;
const OK = bytes(REPLY.ok);

const nowSeconds = (): number => Math.floor(Date.now() / SECOND);

function keep<Item>(list: Item[], item: Item): void {
  if (list.push(item) > MAX_KEPT) list.shift();
}

/** A companion radio with firmware 1.17, and the nodes within its reach. */
export class SimulatedMeshcoreRadio implements SimulatedRadio {
  name: string;
  readonly key: Buffer;
  readonly contacts: SimulatedContact[];
  readonly air: Air;
  /** The latest that clients wrote. */
  readonly requests: Buffer[] = [];
  private readonly channels: { name: string; key: Buffer }[];
  private readonly unfetched: { codes: [plain: number, withSnr: number]; body: Buffer }[] = [];
  private client?: (message: Buffer) => void;
  private appVersion = 0;

  constructor(private readonly options: MeshcoreRadioOptions = {}) {
    this.name = options.name ?? 'Companion';
    this.key = sha256(this.name);
    this.channels = options.channels ?? [{ name: 'Public', key: PUBLIC_CHANNEL_KEY }];
    this.contacts = (options.contacts ?? []).map((plan) => new SimulatedContact(plan, nowSeconds() - 600));
    this.air = new Air(this, options);
  }

  createFramer(): Framer {
    return new MarkerFramer(TO_RADIO);
  }

  frame(message: Buffer): Buffer {
    return withHeader(FROM_RADIO, message);
  }

  connect(send: (message: Buffer) => void): ReturnType<SimulatedRadio['connect']> {
    const { activity } = this.options;
    const client = (message: Buffer): void => send(message.subarray(0, MAX_MESSAGE_BYTES));
    const timer = activity && setInterval(() => activity.act(this), activity.periodMs).unref();
    this.client = client;
    return {
      receive: (request) => {
        if (this.client !== client) return;
        keep(this.requests, request);
        for (const reply of [this.answer(request)].flat()) client(reply);
      },
      close: () => {
        clearInterval(timer);
        if (this.client === client) this.client = undefined;
      },
    };
  }

  /** With no client, it is lost. */
  push(message: Buffer): void {
    this.client?.(message);
  }

  hearText(from: SimulatedContact, text: string, timestamp = nowSeconds()): void {
    const body = bytes(from.prefix, 0, 0, littleEndian(timestamp), text);
    this.queue([REPLY.contactText, REPLY.contactTextWithSnr], body);
  }

  hearChannelText(channel: number, sender: string, text: string, timestamp = nowSeconds()): void {
    const body = bytes(channel, 1, 0, littleEndian(timestamp), `${sender}: ${text}`);
    this.queue([REPLY.channelText, REPLY.channelTextWithSnr], body);
  }

  hearAdvert(from: SimulatedContact): void {
    from.advertisedAt = nowSeconds();
    if (!this.contacts.includes(from)) keep(this.contacts, from);
    this.push(bytes(PUSH.advert, from.key));
  }

  private queue(codes: [number, number], body: Buffer): void {
    keep(this.unfetched, { codes, body });
    this.push(bytes(PUSH.messagesWaiting));
  }

  private answer(request: Buffer): Buffer | Buffer[] {
    switch (request[0]) {
      case REQUEST.deviceQuery:
        this.appVersion = request[1] ?? 0;
        return this.deviceInfo();
      case REQUEST.appStart:
        return this.selfInfo();
      case REQUEST.getContacts:
        return this.contactsSince(request.length >= 5 ? request.readUInt32LE(1) : 0);
      case REQUEST.getChannel:
        return this.channelInfo(request[1] ?? CHANNEL_SLOTS);
      case REQUEST.nextMessage:
        return this.nextMessage();
      case REQUEST.getBattery:
        return bytes(REPLY.battery, littleEndian(BATTERY_MV, 2), littleEndian(24), littleEndian(1404));
      case REQUEST.setName:
        this.name = request.toString('utf8', 1, 32);
        return OK;
      case REQUEST.resetPath: {
        const contact = this.air.contactOf(request.subarray(1, 33));
        if (contact) contact.hasRoute = false;
        return contact ? OK : refusal(ERROR.notFound);
      }
      case REQUEST.setClock:
      case REQUEST.sendAdvert:
      case REQUEST.logoff:
        return OK;
      case REQUEST.sendChannelText:
        return this.channels[request[2] ?? CHANNEL_SLOTS] ? OK : refusal(ERROR.notFound);
      case REQUEST.sendText:
        return this.air.sendText(request);
      case REQUEST.login:
        return this.air.login(request);
      case REQUEST.trace:
        return this.air.trace(request);
      case REQUEST.telemetry:
        if (request.length > 4) return this.air.telemetry(request);
        return bytes(PUSH.telemetry, 0, this.key.subarray(0, 6), lpp.voltage(1, BATTERY_MV / 1000));
      default:
        return refusal(ERROR.unsupported);
    }
  }

  private deviceInfo(): Buffer {
    const limits = bytes(13, 175, CHANNEL_SLOTS, littleEndian(this.options.blePin ?? 123456));
    const build = bytes(padded('14 Aug 2026', 12), padded('Heltec V3', 40), padded('v1.17.1', 20));
    return bytes(REPLY.deviceInfo, limits, build, 0, 0);
  }

  private selfInfo(): Buffer {
    const node = bytes(ROLE.companion, 20, 22, this.key, coordinates(this.options.place));
    const modem = bytes(littleEndian(869_618), littleEndian(62_500), 8, 5);
    return bytes(REPLY.selfInfo, node, Buffer.alloc(4), modem, this.name);
  }

  private contactsSince(since: number): Buffer[] {
    const changed = this.contacts.filter(({ advertisedAt }) => advertisedAt > since);
    return [
      bytes(REPLY.contactsStart, littleEndian(this.contacts.length)),
      ...changed.map((contact) => bytes(REPLY.contact, contact.record())),
      bytes(REPLY.contactsEnd, littleEndian(Math.max(0, ...changed.map(({ advertisedAt }) => advertisedAt)))),
    ];
  }

  private channelInfo(index: number): Buffer {
    if (index >= CHANNEL_SLOTS) return refusal(ERROR.notFound);
    const { name = '', key = '' } = this.channels[index] ?? {};
    return bytes(REPLY.channelInfo, index, padded(name, 32), padded(key, 16));
  }

  private nextMessage(): Buffer {
    const next = this.unfetched.shift();
    if (!next) return bytes(REPLY.noMoreMessages);
    const [plain, withSnr] = next.codes;
    return this.appVersion >= 3 ? bytes(withSnr, 4 * SNR_DB, 0, 0, next.body) : bytes(plain, next.body);
  }
}
