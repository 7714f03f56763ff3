// `radio/meshcore/<name>/<value>/…`: what the session knew when a message came, kept for whoever decodes it later.
import { isKey, PROTOCOL } from '../address.js';

export const ROOT_TOPIC = `radio/${PROTOCOL}`;

export interface Context {
  /** The radio's own key, in hex. */
  self?: string;
  /** The full key of the contact that the message names by a prefix, or not at all. */
  peer?: string;
  /** The code of the request that this answers. */
  request?: number;
  /** The id of the command that made the request. */
  command?: string;
  channel?: string;
  /** The byte that names the channel on the air, in hex. */
  hash?: string;
  /** The channel's key is no secret. */
  public?: boolean;
  /** This contact was read because its advert has just been heard. */
  heard?: boolean;
}

export const isRadioTopic = (topic = ''): boolean => `${topic}/`.startsWith(`${ROOT_TOPIC}/`);

const MAX_VALUE_LENGTH = 64;

export function topicOf(context: Context): string {
  const known = Object.entries(context).filter(([, value]) => value !== undefined && value !== false);
  return [ROOT_TOPIC, ...known.map(([name, value]) => `${name}/${encodeURIComponent(String(value))}`)].join(
    '/',
  );
}

function unescaped(segment: string): string {
  try {
    return decodeURIComponent(segment).slice(0, MAX_VALUE_LENGTH);
  } catch {
    return '';
  }
}

/** What it cannot read is left out. */
export function contextOf(topic = ''): Context {
  const context: Context = {};
  if (!topic.startsWith(`${ROOT_TOPIC}/`)) return context;
  for (const [, name, segment] of topic.slice(ROOT_TOPIC.length).matchAll(/\/([^/]*)\/([^/]*)/g)) {
    const value = unescaped(segment!);
    if ((name === 'self' || name === 'peer') && isKey(value)) context[name] = value;
    else if (name === 'request' && /^\d+$/.test(value)) context[name] = Number(value);
    else if ((name === 'command' || name === 'channel' || name === 'hash') && value) context[name] = value;
    else if (name === 'public' || name === 'heard') context[name] = value === 'true';
  }
  return context;
}
