import { hash } from 'node:crypto';

export const CHANNEL_KEY_BYTES = 16;

/** Built into every radio. */
export const PUBLIC_CHANNEL_KEY = Buffer.from('8b3387e9c5cdea6ac9e5edbaa115cd72', 'hex');

/** The byte by which a packet names its channel, in hex. */
export function channelHashOf(key: Buffer): string {
  return hash('sha256', key).slice(0, 2);
}

/** The key of a channel or a region whose name starts with `#`. */
export function hashtagKey(name: string): Buffer {
  return hash('sha256', name, 'buffer').subarray(0, CHANNEL_KEY_BYTES);
}

export const withHashSign = (name: string): string => (name.startsWith('#') ? name : `#${name}`);

/** Whether anyone who knows the name can read it: the key of `#name` is a hash of that name. */
export function isPublicChannel(name: string, key: Buffer): boolean {
  return key.equals(PUBLIC_CHANNEL_KEY) || key.equals(hashtagKey(name));
}
