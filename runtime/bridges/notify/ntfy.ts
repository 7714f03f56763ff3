import type { Channel } from '../../features/notifications/channel.js';
import { clip } from '../../features/notifications/clip.js';
import { isAllClear } from '../../features/notifications/notification.js';
import type { TlsFiles } from '../../links/tls-files.js';
import { InputError } from '../../model/errors.js';
import type { Level } from '../../model/observation.js';
import { parseHttpUrl, postJson } from './http.js';

export interface NtfySettings extends TlsFiles {
  /** The topic's own URL. On a public server the topic is the only secret. */
  url: string;
  token?: string;
  username?: string;
  password?: string;
}

/** ntfy turns a longer message into an attachment. */
const MAX_MESSAGE_BYTES = 4096;

/** ntfy shows these tags as emoji. */
const LOOKS: Record<Level, { priority: number; tags?: string[] }> = {
  info: { priority: 2 },
  notice: { priority: 3 },
  alert: { priority: 4, tags: ['warning'] },
  critical: { priority: 5, tags: ['rotating_light'] },
};
const ALL_CLEAR = { priority: 3, tags: ['white_check_mark'] };

function authorisation({ token, username, password = '' }: NtfySettings): Record<string, string> {
  if (token) return { authorization: `Bearer ${token.trim()}` };
  return username
    ? { authorization: `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}` }
    : {};
}

export function ntfyChannel(settings: NtfySettings): Channel {
  const root = parseHttpUrl(settings.url);
  const [, path, topic] = /^(.*\/)([\w-]{1,64})\/?$/.exec(root.pathname) ?? [];
  if (!path) {
    throw new InputError('invalid', 'The URL must end in the topic: up to 64 letters, digits, - or _');
  }
  root.pathname = path;
  const headers = authorisation(settings);
  return {
    address: root.origin,
    send({ title, message, level = 'notice', change }, signal) {
      const look = isAllClear(change) ? ALL_CLEAR : LOOKS[level];
      const body = JSON.stringify({ topic, title, message: clip(message, MAX_MESSAGE_BYTES), ...look });
      return postJson(root, { body, headers, tls: settings, signal });
    },
  };
}
