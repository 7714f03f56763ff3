// What an app writes to a companion radio.
import { PREFIX_BYTES } from '../address.js';
import { REQUEST, TEXT_TYPE } from './codes.js';

/** From 3 on, the radio tells each message's SNR. */
const APP_VERSION = 3;
const APP_NAME = 'Fieldstation';

function u32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value >>> 0);
  return bytes;
}

/** A number is one byte. */
function message(...parts: (number | string | Buffer)[]): Buffer {
  return Buffer.concat(parts.map((part) => (typeof part === 'number' ? Buffer.of(part) : Buffer.from(part))));
}

export const requests = {
  appStart: () => message(REQUEST.appStart, APP_VERSION, Buffer.alloc(6), APP_NAME),
  deviceQuery: () => message(REQUEST.deviceQuery, APP_VERSION),
  setClock: (seconds: number) => message(REQUEST.setClock, u32(seconds)),
  getContacts: (since: number) => message(REQUEST.getContacts, since > 0 ? u32(since) : ''),
  getChannel: (index: number) => message(REQUEST.getChannel, index),
  nextMessage: () => message(REQUEST.nextMessage),
  getBattery: () => message(REQUEST.getBattery),
  setName: (name: string) => message(REQUEST.setName, name),
  sendAdvert: (flood: boolean) => message(REQUEST.sendAdvert, Number(flood)),
  sendText: (key: Buffer, text: string, seconds: number, attempt: number) =>
    message(REQUEST.sendText, TEXT_TYPE.plain, attempt, u32(seconds), key.subarray(0, PREFIX_BYTES), text),
  sendChannelText: (index: number, text: string, seconds: number) =>
    message(REQUEST.sendChannelText, TEXT_TYPE.plain, index, u32(seconds), text),
  resetPath: (key: Buffer) => message(REQUEST.resetPath, key),
  trace: (tag: number, auth: number, flags: number, path: Buffer) =>
    message(REQUEST.trace, u32(tag), u32(auth), flags, path),
  login: (key: Buffer, password: string) => message(REQUEST.login, key, password),
  logoff: (key: Buffer) => message(REQUEST.logoff, key),
  /** With no key, the radio reads its own sensors. */
  telemetry: (key?: Buffer) => message(REQUEST.telemetry, Buffer.alloc(3), key ?? ''),
};

const RECIPIENT_OFFSETS: Partial<Record<number, number>> = {
  [REQUEST.sendText]: 7,
  [REQUEST.login]: 1,
  [REQUEST.telemetry]: 4,
};

/** The key prefix, in hex, of the contact that is to answer a request. */
export function recipientOf(request: Buffer): string | undefined {
  const at = RECIPIENT_OFFSETS[request[0]!];
  return at === undefined ? undefined : request.toString('hex', at, at + PREFIX_BYTES) || undefined;
}
