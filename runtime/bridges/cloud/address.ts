import { STATION_SOCKET_PATH } from '../../model/cloud.js';
import { InputError } from '../../model/errors.js';

const SCHEMES: Record<string, string> = { 'wss:': 'wss:', 'https:': 'wss:', 'ws:': 'ws:', 'http:': 'ws:' };

/** The socket's URL, in one spelling. Errors never quote the text, which may hold a password. */
export function cloudUrlOf(text: string, subject: string): string {
  const given = text.trim();
  const url = URL.parse(given.includes('://') ? given : `wss://${given}`);
  const scheme = url && SCHEMES[url.protocol];
  if (!scheme || !/^[\w[]/.test(given))
    throw new InputError('invalid', `${subject} must be a host, or a URL such as wss://cloud.example.org`);
  if (url.username || url.password || url.search || url.hash)
    throw new InputError('invalid', `${subject} takes no user name, password or query`);
  const path = url.pathname.replace(/\/$/, '');
  return `${scheme}//${url.host}${path.endsWith(STATION_SOCKET_PATH) ? path : path + STATION_SOCKET_PATH}`;
}
