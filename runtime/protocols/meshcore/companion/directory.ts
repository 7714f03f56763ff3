import type { RadioIdentity } from '../../../model/radio.js';
import { entityOfKey, PREFIX_BYTES } from '../address.js';
import { channelHashOf, isPublicChannel } from '../channel-keys.js';
import { REQUEST } from './codes.js';
import type { CompanionEvent } from './events.js';
import type { Request } from './request-line.js';
import { recipientOf } from './requests.js';
import { channelKeyOf } from './secrets.js';
import type { Context } from './topic.js';

/** A radio holds at most 510 contacts. */
const MAX_CONTACTS = 1024;
const MAX_AWAITED_ACKS = 64;

const prefixOf = (key: string): string => key.slice(0, 2 * PREFIX_BYTES);

function remember<Value>(map: Map<string, Value>, capacity: number, key: string, value: Value): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > capacity) map.delete(map.keys().next().value!);
}

/** What one connection has learnt of its radio, from which each message gets its context. */
export class Directory {
  self?: string;
  /** Firmware that does not tell has no more than this. */
  channelSlots = 8;
  /** When the contacts last changed, in seconds by the radio's clock. */
  contactsChangedAt = 0;
  private readonly keys = new Map<string, string>();
  private readonly advertised = new Map<string, true>();
  private readonly channels = new Map<number, Context>();
  private readonly awaitedAcks = new Map<string, Context>();
  /** The radio follows one login or telemetry request at a time. */
  private remote?: { prefix?: string; request: number; command?: string };

  get identity(): RadioIdentity {
    const channels = [...this.channels].map(([index, { channel }]) => ({ index, name: channel! }));
    return { self: this.self && entityOfKey(this.self), channels };
  }

  /** Learns from a message, and returns what a decoder could not tell from that message alone. */
  note(event: CompanionEvent, message: Buffer, request?: Request): Context {
    switch (event.event) {
      case 'SELF_INFO':
        this.self = event.public_key;
        this.addKey(event.public_key);
        return {};
      case 'DEVICE_INFO':
        this.channelSlots = event.max_channels ?? this.channelSlots;
        return {};
      case 'ADVERTISEMENT':
      case 'NEW_CONTACT':
        this.addKey(event.public_key);
        remember(this.advertised, MAX_CONTACTS, event.public_key, true);
        return {};
      case 'NEXT_CONTACT':
        this.addKey(event.public_key);
        return { heard: this.advertised.delete(event.public_key) };
      case 'CONTACTS':
        this.contactsChangedAt = event.lastmod || this.contactsChangedAt;
        return {};
      case 'CHANNEL_INFO':
        return this.noteChannel(event.channel_idx, event.channel_name, channelKeyOf(message));
      case 'CHANNEL_MSG_RECV':
      case 'CHANNEL_DATA_RECV':
        return this.channels.get(event.channel_idx) ?? {};
      case 'CONTACT_MSG_RECV':
        return { peer: this.keys.get(event.pubkey_prefix) };
      case 'MSG_SENT':
        return request ? this.noteSent(event.expected_ack, request) : {};
      case 'ACK':
        return this.awaitedAcks.get(event.code) ?? {};
      case 'LOGIN_SUCCESS':
      case 'LOGIN_FAILED':
        return this.remoteAnswer(REQUEST.login, event.pubkey_prefix);
      case 'TELEMETRY_RESPONSE':
        return this.remoteAnswer(REQUEST.telemetry, event.pubkey_pre);
      default:
        return {};
    }
  }

  private addKey(key: string): void {
    remember(this.keys, MAX_CONTACTS, prefixOf(key), key);
  }

  private noteChannel(index: number, name: string, key: Buffer): Context {
    if (!name) this.channels.delete(index);
    else
      this.channels.set(index, {
        channel: name,
        hash: channelHashOf(key),
        public: isPublicChannel(name, key),
      });
    return this.channels.get(index) ?? {};
  }

  private noteSent(ack: string, { message, sender }: Request): Context {
    const prefix = recipientOf(message);
    const peer = prefix && this.keys.get(prefix);
    const cause = { request: message[0]!, command: sender?.commandId };
    if (cause.request === REQUEST.sendText)
      remember(this.awaitedAcks, MAX_AWAITED_ACKS, ack, { peer, ...cause });
    else if (prefix) this.remote = { prefix, ...cause };
    return { peer };
  }

  /** The oldest firmware does not say whose answer it is. */
  private remoteAnswer(request: number, prefix = this.remote?.prefix): Context {
    const isAwaited = this.remote?.request === request && this.remote.prefix === prefix;
    return {
      peer: prefix && this.keys.get(prefix),
      ...(isAwaited && { request, command: this.remote?.command }),
    };
  }
}
