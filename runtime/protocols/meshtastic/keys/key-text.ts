// Keys as people type and paste them. No error here may quote its input.
import { InputError } from '../../../model/errors.js';
import { ChannelSet } from '../messages/channel-set.js';
import { PRESETS } from '../messages/enums.js';
import { decode } from '../protobuf/decode.js';
import { MAX_KEY_BYTES } from './channel-key.js';

export interface ChannelSetting {
  name?: string;
  psk: Buffer;
}

const HEX_KEY = /^(?:0x((?:[0-9a-f]{2})+)|([0-9a-f]{32}|[0-9a-f]{64}))$/i;
const NAMED_KEY = /^(?:([^=:]+?)\s*[=:]\s*)?([\w+/-]+={0,2})$/;
const CHANNEL_URL = /^\S*\/[^\s#]*#([\w+/-]*)=*(?:\?\S*)?$/;

function badKey(message: string): InputError {
  return new InputError('bad_key', message);
}

function keyBytes(text: string): Buffer | undefined {
  const [, prefixed, bare] = HEX_KEY.exec(text) ?? [];
  const hex = prefixed ?? bare;
  if (hex) return Buffer.from(hex, 'hex');
  // Node decodes any text as base64, so only a round trip shows a mistyped or clipped key.
  const bytes = Buffer.from(text, 'base64');
  const standard = text.replaceAll('-', '+').replaceAll('_', '/');
  const padded = bytes.toString('base64');
  return standard === padded || standard === padded.replaceAll('=', '') ? bytes : undefined;
}

function channelsOfUrl(data: string, addsOnly: boolean, subject: string): ChannelSetting[] {
  let set: ChannelSet;
  try {
    set = decode(ChannelSet, Buffer.from(data, 'base64'));
  } catch {
    throw badKey(`${subject} is a damaged channel URL; copy all of it again`);
  }
  const { settings = [], lora_config: radio } = set;
  const defaultName = radio && (radio.use_preset ? PRESETS[radio.modem_preset ?? 0] : 'Custom');
  // A secondary channel without a key uses the primary's, which a URL that only adds channels does not hold.
  const primaryPsk = addsOnly ? undefined : (settings[0]?.psk ?? Buffer.alloc(0));
  const channels = settings.flatMap(({ name = defaultName, psk = primaryPsk }) =>
    psk ? [{ name, psk }] : [],
  );
  if (channels.length === 0) throw badKey(`${subject} is a channel URL that holds no key`);
  return channels;
}

function channelOfKey(entry: string, subject: string): ChannelSetting {
  const [, name, key] = NAMED_KEY.exec(entry) ?? [];
  const psk = key && keyBytes(key);
  if (!psk) throw badKey(`${subject} is not a base64 key, a hex key, Name=key or a channel URL`);
  return { name, psk };
}

/** Reads a key, `Name=key`, `Name:key` or a channel URL. `subject` names the entry in errors. */
export function parseChannels(entry: string, subject = 'The channel key'): ChannelSetting[] {
  const text = entry.trim();
  const data = CHANNEL_URL.exec(text)?.[1];
  const channels =
    data === undefined
      ? [channelOfKey(text, subject)]
      : channelsOfUrl(data, /[?&]add=true/.test(text), subject);
  if (channels.some(({ psk }) => psk.length > MAX_KEY_BYTES)) {
    throw badKey(`${subject} is longer than ${MAX_KEY_BYTES} bytes`);
  }
  return channels;
}

export function parsePrivateKey(entry: string, subject = 'The private key'): Buffer {
  const key = keyBytes(entry.trim());
  if (key?.length !== 32) throw badKey(`${subject} must be 32 bytes, in base64 or hex`);
  return key;
}
