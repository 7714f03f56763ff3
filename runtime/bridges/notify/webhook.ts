import { createHmac } from 'node:crypto';
import type { Channel } from '../../features/notifications/channel.js';
import type { Notification } from '../../features/notifications/notification.js';
import type { TlsFiles } from '../../links/tls-files.js';
import { InputError } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { antiHunterRequest } from './antihunter.js';
import { parseHttpUrl, type Post, postJson } from './http.js';
import { jsonBodyOf } from './json-body.js';

export interface WebhookSettings extends TlsFiles {
  url: string;
  format?: 'standard' | 'antihunter';
  secret?: string;
}

const KEY_BYTES = { min: 24, max: 64 };

/** There are several while a secret is being replaced. */
export function parseSecrets(text: string): Buffer[] {
  return (text.match(/[^\s,]+/g) ?? []).map((secret) => {
    const key = Buffer.from(/^(?:whsec_)?([A-Za-z\d+/]+={0,2})$/.exec(secret)?.[1] ?? '', 'base64');
    if (key.length >= KEY_BYTES.min && key.length <= KEY_BYTES.max) return key;
    throw new InputError(
      'invalid',
      `A secret must be whsec_ and the base64 of ${KEY_BYTES.min} to ${KEY_BYTES.max} bytes`,
    );
  });
}

function standardRequest(notification: Notification, keys: Buffer[]): Pick<Post, 'body' | 'headers'> {
  const { id } = notification;
  const body = jsonBodyOf(notification);
  const timestamp = String(Math.floor(Date.now() / SECOND));
  const signature = keys
    .map((key) => `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`)
    .join(' ');
  return {
    body,
    headers: {
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      ...(signature && { 'webhook-signature': signature }),
    },
  };
}

export function webhookChannel({ url: text, format, secret = '', ...tls }: WebhookSettings): Channel {
  const url = parseHttpUrl(text);
  const keys = format === 'antihunter' ? undefined : parseSecrets(secret);
  return {
    address: url.origin,
    send(notification, signal) {
      const request = keys ? standardRequest(notification, keys) : antiHunterRequest(notification, secret);
      return postJson(url, { ...request, tls, signal });
    },
  };
}
