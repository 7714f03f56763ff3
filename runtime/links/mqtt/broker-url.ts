import { InputError } from '../../model/errors.js';

const DEFAULT_PORTS = { mqtt: 1883, mqtts: 8883, ws: 80, wss: 443 };

export interface BrokerUrl {
  scheme: keyof typeof DEFAULT_PORTS;
  /** An IPv6 address comes without its brackets. */
  host: string;
  port: number;
  /** For showing: without credentials, and without the query, which may hold a token. */
  address: string;
  query: string;
  username?: string;
  password?: string;
}

function isScheme(name: string): name is BrokerUrl['scheme'] {
  return Object.hasOwn(DEFAULT_PORTS, name);
}

function decodeCredential(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    return text; // It holds a % that was meant literally.
  }
}

/** Throws `invalid_url`. The message never repeats the URL, since a mistyped one may still hold a password. */
export function parseBrokerUrl(text: string): BrokerUrl {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const scheme = url?.protocol.slice(0, -1) ?? '';
  // An @ after the host means that an unescaped /, ? or # cut the password short, and the "host" is part of it.
  if (!url?.hostname || !isScheme(scheme) || `${url.pathname}${url.search}${url.hash}`.includes('@')) {
    throw new InputError(
      'invalid_url',
      'A broker URL reads mqtt://HOST:PORT, or starts with mqtts, ws or wss. Percent-encode a password in it',
    );
  }
  const port = url.port ? Number(url.port) : DEFAULT_PORTS[scheme];
  const path = scheme.startsWith('ws') && url.pathname !== '/' ? url.pathname : '';
  return {
    scheme,
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port,
    address: `${scheme}://${url.hostname}:${port}${path}`,
    query: url.search,
    username: decodeCredential(url.username),
    password: decodeCredential(url.password),
  };
}
