import { type IncomingMessage, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { Refusal } from '../../features/notifications/channel.js';
import { loadTrust, type TlsFiles } from '../../links/tls-files.js';
import { InputError } from '../../model/errors.js';
import { explainConnectionError } from '../../support/connection-errors.js';
import { readRetryAfter } from '../../support/retry-after.js';

export interface Post {
  body: string;
  headers: Record<string, string>;
  tls: TlsFiles;
  signal: AbortSignal;
}

const NO_ACCESS = "refused access. Check the secret or password, and this machine's clock";
const ANSWERS: Record<number, [words: string, final?: Refusal['advice']['final']]> = {
  400: ['rejected the message', 'message'],
  401: [NO_ACCESS],
  403: [NO_ACCESS],
  404: ['does not know that address. Check the URL'],
  405: ['takes no POST at that address. Check the URL'],
  410: [
    'says that the address is gone. Nothing is sent until a test succeeds or the node is redeployed',
    'destination',
  ],
  413: ['found the message too large', 'message'],
  422: ['rejected the message', 'message'],
  429: ['asks for fewer messages'],
};

/** Only the `origin` of the result may be shown: the rest of a URL is often the secret. */
export function parseHttpUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new InputError('invalid', 'The URL must be a whole address that starts with https:// or http://');
}

/** The header holds seconds or a date. A date is read against the receiver's clock, since ours may be wrong. */
export function retryAfterMsOf(headers: IncomingMessage['headers']): number {
  const ms = readRetryAfter(headers);
  return ms > 0 ? ms : 0;
}

async function exchange(url: URL, { body, headers, tls, signal }: Post): Promise<IncomingMessage> {
  const secure = url.protocol === 'https:';
  const options = {
    ...{ method: 'POST', agent: false, signal },
    headers: { 'content-type': 'application/json', 'user-agent': 'Fieldstation', ...headers },
    ...(secure && { secureContext: await loadTrust(tls) }),
  };
  return new Promise((resolve, reject) => {
    (secure ? httpsRequest : httpRequest)(url, options, resolve).on('error', reject).end(body);
  });
}

/** Resolves on 2xx. The answer's body is never read: it may be endless, or echo a secret. */
export async function postJson(url: URL, post: Post): Promise<void> {
  const response = await exchange(url, post).catch((error: unknown) => {
    throw explainConnectionError(error, url.origin);
  });
  response.destroy();
  const status = response.statusCode!;
  if (status >= 200 && status < 300) return;
  const [words, final] = ANSWERS[status] ?? [
    status >= 300 && status < 400
      ? 'redirects, which is not followed. Give the final URL'
      : 'answered with an error',
  ];
  throw new Refusal(`HTTP ${status}: ${url.origin} ${words}`, {
    final,
    retryAfterMs: retryAfterMsOf(response.headers),
  });
}
