import { InputError } from '../../../model/errors.js';
import type { Frame } from '../../../model/frame.js';
import { KEY_BYTES, PREFIX_BYTES } from '../address.js';
import { PUSH, REPLY } from './codes.js';
import type { CompanionEvent } from './events.js';
import { parseLpp } from './lpp.js';
import {
  NAME_BYTES,
  readContact,
  readDeviceInfo,
  readLogin,
  readRoute,
  readSelfInfo,
  readText,
  readTrace,
} from './parse-fields.js';
import { Reader } from './reader.js';
import { type Context, contextOf } from './topic.js';

export type CompanionFrame = CompanionEvent & { context: Context };

/** Longer than any firmware's, yet short enough that no name or list in it can pass the model's limits. */
const MAX_PARSED_BYTES = 255;

function readSnr(reader: Reader): { SNR: number } {
  const SNR = reader.snr();
  reader.skip(2);
  return { SNR };
}

function contactText(reader: Reader, signal?: { SNR: number }): CompanionEvent {
  const pubkey_prefix = reader.hex(PREFIX_BYTES);
  return { event: 'CONTACT_MSG_RECV', type: 'PRIV', ...signal, pubkey_prefix, ...readText(reader) };
}

function channelText(reader: Reader, signal?: { SNR: number }): CompanionEvent {
  return {
    event: 'CHANNEL_MSG_RECV',
    type: 'CHAN',
    ...signal,
    channel_idx: reader.u8(),
    ...readText(reader),
  };
}

const LAYOUTS: Partial<Record<number, (reader: Reader) => CompanionEvent>> = {
  [REPLY.ok]: () => ({ event: 'OK' }),
  [REPLY.error]: (reader) => ({ event: 'ERROR', ...reader.ifAny(1, () => ({ error_code: reader.u8() })) }),
  [REPLY.disabled]: () => ({ event: 'DISABLED' }),
  [REPLY.contactsStart]: (reader) => ({
    event: 'CONTACTS_START',
    ...reader.ifAny(4, () => ({ count: reader.u32() })),
  }),
  [REPLY.contact]: (reader) => ({ event: 'NEXT_CONTACT', ...readContact(reader) }),
  [REPLY.contactsEnd]: (reader) => ({
    event: 'CONTACTS',
    ...reader.ifAny(4, () => ({ lastmod: reader.u32() })),
  }),
  [REPLY.selfInfo]: (reader) => ({ event: 'SELF_INFO', ...readSelfInfo(reader) }),
  [REPLY.deviceInfo]: (reader) => ({ event: 'DEVICE_INFO', ...readDeviceInfo(reader) }),
  [REPLY.channelInfo]: (reader) => ({
    event: 'CHANNEL_INFO',
    channel_idx: reader.u8(),
    channel_name: reader.text(NAME_BYTES),
  }),
  [REPLY.battery]: (reader) => ({
    event: 'BATTERY',
    level: reader.u16(),
    ...reader.ifAny(8, () => ({ used_kb: reader.u32(), total_kb: reader.u32() })),
  }),
  [REPLY.sent]: (reader) => ({
    event: 'MSG_SENT',
    type: reader.u8(),
    expected_ack: reader.hex(4),
    ...reader.ifAny(4, () => ({ suggested_timeout: reader.u32() })),
  }),
  [REPLY.contactText]: (reader) => contactText(reader),
  [REPLY.contactTextWithSnr]: (reader) => contactText(reader, readSnr(reader)),
  [REPLY.channelText]: (reader) => channelText(reader),
  [REPLY.channelTextWithSnr]: (reader) => channelText(reader, readSnr(reader)),
  [REPLY.channelData]: (reader) => ({
    event: 'CHANNEL_DATA_RECV',
    ...readSnr(reader),
    channel_idx: reader.u8(),
    ...readRoute(reader),
    data_type: reader.u16(),
    payload: reader.hex(reader.u8()),
  }),
  [REPLY.noMoreMessages]: () => ({ event: 'NO_MORE_MSGS' }),
  [PUSH.messagesWaiting]: () => ({ event: 'MESSAGES_WAITING' }),
  [PUSH.advert]: (reader) => ({ event: 'ADVERTISEMENT', public_key: reader.hex(KEY_BYTES) }),
  [PUSH.pathUpdated]: (reader) => ({ event: 'PATH_UPDATE', public_key: reader.hex(KEY_BYTES) }),
  [PUSH.newContact]: (reader) => ({ event: 'NEW_CONTACT', ...readContact(reader) }),
  [PUSH.ack]: (reader) => ({
    event: 'ACK',
    code: reader.hex(4),
    ...reader.ifAny(4, () => ({ trip_time: reader.u32() })),
  }),
  [PUSH.loginSuccess]: (reader) => ({ event: 'LOGIN_SUCCESS', ...readLogin(reader) }),
  [PUSH.loginFailed]: (reader) => ({
    event: 'LOGIN_FAILED',
    ...reader.ifAny(1 + PREFIX_BYTES, () => ({ pubkey_prefix: reader.skip(1).hex(PREFIX_BYTES) })),
  }),
  [PUSH.rxLog]: (reader) => ({
    event: 'RX_LOG_DATA',
    snr: reader.snr(),
    rssi: reader.i8(),
    payload: reader.hex(),
  }),
  [PUSH.trace]: (reader) => ({ event: 'TRACE_DATA', ...readTrace(reader) }),
  [PUSH.telemetry]: (reader) => {
    const pubkey_pre = reader.skip(1).hex(PREFIX_BYTES);
    const data = reader.bytes();
    return { event: 'TELEMETRY_RESPONSE', pubkey_pre, ...parseLpp(data), raw: data.toString('hex') };
  },
};

/** It reads neither the Bluetooth PIN nor a channel's key. */
export function parseEvent(message: Buffer): CompanionEvent {
  const code = message[0];
  if (code === undefined) throw new InputError('malformed', "The radio's message is empty");
  if (message.length > MAX_PARSED_BYTES) {
    throw new InputError('too_large', `A companion radio sends no message of ${message.length} bytes`);
  }
  return LAYOUTS[code]?.(new Reader(message)) ?? { event: 'UNKNOWN', code };
}

export function parseFrame({ topic, payload }: Frame): CompanionFrame {
  const event = parseEvent(payload);
  const context = contextOf(topic);
  if (event.event === 'CHANNEL_INFO' && context.hash) event.channel_hash = context.hash;
  return { ...event, context };
}
