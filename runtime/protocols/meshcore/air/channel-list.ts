// Channels as people write them. No message quotes an entry, which may be a key.
import { InputError } from '../../../model/errors.js';
import { channelHashOf, hashtagKey, PUBLIC_CHANNEL_KEY } from '../channel-keys.js';
import { hashtagOf } from './known-names.js';

export interface Channel {
  name: string;
  key: Buffer;
}

export const PUBLIC_CHANNEL: Channel = { name: 'public', key: PUBLIC_CHANNEL_KEY };

const MAX_CHANNELS = 256;
const MAX_ENTRY_LENGTH = 256;
const MAX_NAME_LENGTH = 64;
const HASHTAG = /^#[^\s=]{1,31}$/;
const NAME_AND_KEY = /^(?:(.*?)\s*[=:]\s*)?(?:(?:0x)?([0-9a-f]{32})|([\w+/-]{22})(?:==)?)$/i;
/** What the apps put in a channel's QR code. */
const LINK = /^meshcore:\/\/channel\/add\?/i;

function withoutLink(entry: string): string {
  if (!LINK.test(entry)) return entry;
  const query = new URLSearchParams(entry.replace(LINK, ''));
  return `${query.get('name') ?? ''}=${query.get('secret') ?? ''}`;
}

function readEntry(entry: string): Channel[] | undefined {
  if (entry.length > MAX_ENTRY_LENGTH) return undefined;
  // The key depends on the letter case, and the apps make a hashtag lower-case.
  if (HASHTAG.test(entry))
    return [entry, entry.toLowerCase()].map((name) => ({ name, key: hashtagKey(name) }));
  const [, given, hex, base64] = NAME_AND_KEY.exec(withoutLink(entry)) ?? [];
  if (!hex && !base64) return undefined;
  const key = hex ? Buffer.from(hex, 'hex') : Buffer.from(base64!, 'base64');
  if (key.equals(PUBLIC_CHANNEL_KEY)) return [];
  const name = given || (hashtagOf(key) ?? `Channel ${channelHashOf(key).toUpperCase()}`);
  return [{ name: name.slice(0, MAX_NAME_LENGTH), key }];
}

/** Each entry is `#hashtag`, `Name=key`, a key, or a link from an app. The public channel is always there. */
export function readChannels(entries: string[]): Channel[] {
  if (entries.length > MAX_CHANNELS) {
    throw new InputError('invalid', `There are ${entries.length} channels; the limit is ${MAX_CHANNELS}`);
  }
  const channels = entries.flatMap((entry, index) => {
    const read = readEntry(entry.trim());
    if (read) return read;
    throw new InputError(
      'bad_key',
      `Channel ${index + 1} is not a #hashtag, a channel link, Name=key, or a key of 16 bytes in hex or base64`,
    );
  });
  return [PUBLIC_CHANNEL, ...channels].filter(
    ({ key }, index, all) => all.findIndex((other) => other.key.equals(key)) === index,
  );
}
