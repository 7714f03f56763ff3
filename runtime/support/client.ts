import type { IncomingMessage } from 'node:http';
import proxyAddr from 'proxy-addr';
import { InputError } from '../model/errors.js';
import { plainAddress, RangeTable, readRange } from './addresses.js';

/** Where a request comes from and what it asked for. Forwarded headers count only from a trusted proxy. */
export interface Client {
  address: string;
  /** The browser used HTTPS. */
  secure: boolean;
  host: string;
  /** Set if the request has forwarded headers. Behind an untrusted proxy, `address` is the proxy's. */
  proxy?: 'trusted' | 'untrusted';
}

const FORWARDED_HEADERS = [
  'x-forwarded-for',
  'x-forwarded-proto',
  'x-forwarded-host',
  'x-real-ip',
  'forwarded',
];

/** The names that Express gives them. */
const NAMED_RANGES = new Map([
  ['loopback', ['127.0.0.0/8', '::1']],
  ['linklocal', ['169.254.0.0/16', 'fe80::/10']],
  ['uniquelocal', ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', 'fc00::/7']],
]);

/** The ranges that addresses, ranges and names such as `loopback` stand for. An entry may list several. */
export function readProxies(entries: string[]): string[] {
  const ranges = entries
    .flatMap((entry) => entry.split(/[\s,]+/).filter(Boolean))
    .flatMap((word) => NAMED_RANGES.get(word.toLowerCase()) ?? readRange(word));
  const everyone = ranges.find((range) => range.endsWith('/0'));
  if (everyone)
    throw new InputError('invalid', `Trusting ${everyone} as a proxy would let anyone claim any address`);
  return [...new Set(ranges)];
}

/** A chain of proxies lists the browser's value first. */
const firstOf = (header: string | string[] | undefined): string | undefined =>
  header?.toString().split(',')[0]?.trim() || undefined;

export class TrustedProxies {
  private readonly table: RangeTable<{ range: string }>;

  constructor(entries: string[]) {
    this.table = new RangeTable(readProxies(entries).map((range) => ({ range })));
  }

  has(address: string): boolean {
    return this.table.find(plainAddress(address) ?? '') !== undefined;
  }

  clientOf(request: IncomingMessage): Client {
    const { socket, headers } = request;
    const address = plainAddress(socket.remoteAddress ?? '') ?? '';
    const direct = { address, secure: 'encrypted' in socket, host: headers.host ?? '' };
    if (!FORWARDED_HEADERS.some((name) => name in headers)) return direct;
    if (!this.has(address)) return { ...direct, proxy: 'untrusted' };
    const hops = proxyAddr.all(request, (hop) => this.has(hop));
    const protocol = firstOf(headers['x-forwarded-proto']);
    return {
      // A proxy may write `unknown`.
      address: hops.map(plainAddress).findLast(Boolean) ?? address,
      secure: protocol ? /^(https|wss)$/i.test(protocol) : direct.secure,
      host: firstOf(headers['x-forwarded-host']) ?? direct.host,
      proxy: 'trusted',
    };
  }
}

const NO_PROXIES = new TrustedProxies([]);
const clients = new WeakMap<IncomingMessage, Client>();

/** Settles what `clientOf` says of this request. The gate calls it, with its site's proxies. */
export function identify(request: IncomingMessage, proxies: TrustedProxies): Client {
  const client = proxies.clientOf(request);
  clients.set(request, client);
  return client;
}

/** Until a request has come through the gate, no proxy is trusted. */
export function clientOf(request: IncomingMessage): Client {
  return clients.get(request) ?? NO_PROXIES.clientOf(request);
}
