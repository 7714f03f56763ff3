import { CHANNEL_KEY_BYTES } from '../channel-keys.js';
import { isPush, REPLY, TEXT_TYPE } from './codes.js';
import type { CompanionEvent } from './events.js';
import { NAME_BYTES } from './parse-fields.js';

const PIN = { start: 4, end: 8 };
const CHANNEL_KEY_START = 2 + NAME_BYTES;
const TEXT_START = { plain: 13, withSnr: 16 };

function blanked(message: Buffer, start: number, end = message.length): Buffer {
  const copy = Buffer.from(message);
  copy.subarray(start, end).fill(0);
  return copy;
}

export function channelKeyOf(channelInfo: Buffer): Buffer {
  return channelInfo.subarray(CHANNEL_KEY_START, CHANNEL_KEY_START + CHANNEL_KEY_BYTES);
}

/** A message as the journal may keep it. `event` is undefined if it could not be parsed. */
export function withoutSecrets(message: Buffer, event: CompanionEvent | undefined): Buffer {
  const code = message[0]!;
  if (code === REPLY.deviceInfo) return blanked(message, PIN.start, PIN.end);
  if (code === REPLY.channelInfo) return blanked(message, CHANNEL_KEY_START);
  // A repeater's command line echoes the passwords and keys that its administrator sets or asks for.
  if (event?.event === 'CONTACT_MSG_RECV' && event.txt_type === TEXT_TYPE.commandLine) {
    return blanked(message, code === REPLY.contactText ? TEXT_START.plain : TEXT_START.withSnr);
  }
  // Among the replies that we do not know is the radio's private key.
  return event?.event === 'UNKNOWN' && !isPush(code) ? message.subarray(0, 1) : message;
}
