import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import { InputError } from '../model/errors.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

/** The first bits of an IPv6 address that only wraps an IPv4 one. */
const MAPPED_PREFIX = 96;
/** One subscriber has at least this much of IPv6, and may use any address in it. */
const SUBSCRIBER_PREFIX = 64;
/** Carrier-grade NAT is also where Tailscale lives. */
const PRIVATE_KINDS = new Set(['loopback', 'private', 'linkLocal', 'uniqueLocal', 'carrierGradeNat']);

const bitsOf = (address: Address): number => (address.kind() === 'ipv4' ? 32 : 128);

/** `isIP` comes first because ipaddr.js also reads `10.1` and octal, which nobody means. */
function parse(text: string): Address | undefined {
  const bare = text.replace(/%[\w.-]+$/, '');
  if (!isIP(bare)) return undefined;
  // ipaddr.js takes any dotted tail for a mapped address.
  return ipaddr.process(/:.*\./.test(bare) ? new URL(`http://[${bare}]`).hostname.slice(1, -1) : bare);
}

function rangeText(address: Address, prefix: number): string {
  if (prefix === bitsOf(address)) return address.toString();
  const bytes = address
    .toByteArray()
    .map((byte, index) => byte & (0xff00 >> Math.min(8, Math.max(0, prefix - index * 8))));
  return `${ipaddr.fromByteArray(bytes).toString()}/${prefix}`;
}

/** One spelling for each address: without a port, brackets or a zone, and IPv4 unwrapped. */
export function plainAddress(text: string): string | undefined {
  if (isIP(text) === 4) return text;
  const match = /^\[(.+)\](?::\d+)?$/.exec(text) ?? /^([\d.]+):\d+$/.exec(text);
  return parse(match?.[1] ?? text)?.toString();
}

function prefixIn(text: string, { wrapped }: { wrapped: boolean }): number {
  if (/^\d{1,3}$/.test(text)) return Number(text) - (wrapped ? MAPPED_PREFIX : 0);
  return (isIP(text) === 4 ? ipaddr.IPv4.parse(text).prefixLengthFromSubnetMask() : null) ?? -1;
}

/** One spelling for each range: its first address and its prefix, or a lone address. */
export function readRange(text: string): string {
  const [start = '', suffix, ...rest] = text.trim().split('/');
  const quoted = JSON.stringify(text.slice(0, 60));
  const address = rest.length === 0 ? parse(start) : undefined;
  if (!address)
    throw new InputError('invalid', `${quoted} is not an address or a range such as 192.168.1.0/24`);
  const bits = bitsOf(address);
  const wrapped = bits === 32 && start.includes(':');
  const prefix = suffix === undefined ? bits : prefixIn(suffix, { wrapped });
  if (prefix >= 0 && prefix <= bits) return rangeText(address, prefix);
  const span = wrapped ? `${MAPPED_PREFIX} to 128` : `0 to ${bits}`;
  throw new InputError('invalid', `${quoted} needs a prefix length from ${span} after the slash`);
}

/** What limits and bans count as one visitor: an IPv4 address, or an IPv6 /64. */
export function networkOf(address: string): string {
  const parsed = address.includes(':') ? parse(address) : undefined;
  if (!parsed) return address;
  return rangeText(parsed, Math.min(bitsOf(parsed), SUBSCRIBER_PREFIX));
}

export const isPrivate = (address: string): boolean => PRIVATE_KINDS.has(parse(address)?.range() ?? '');

/** Only the usual two: the rest of 127.0.0.0/8 is used on purpose, to tell local programs apart. */
export const isThisMachine = (address: string): boolean => address === '127.0.0.1' || address === '::1';

const numberOf = (address: Address): bigint =>
  address.toByteArray().reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);

/** Finds the narrowest range that holds an address, in one step for each prefix length in use. */
export class RangeTable<Entry extends { range: string }> {
  private readonly levels: { bits: number; hostBits: bigint; entries: Map<bigint, Entry> }[] = [];

  /** Each `range` is as `readRange` gives it. */
  constructor(entries: Iterable<Entry>) {
    for (const entry of entries) {
      const [start, prefix] = entry.range.split('/');
      const address = ipaddr.parse(start!);
      const bits = bitsOf(address);
      const hostBits = BigInt(bits - Number(prefix ?? bits));
      let level = this.levels.find((each) => each.bits === bits && each.hostBits === hostBits);
      if (!level) this.levels.push((level = { bits, hostBits, entries: new Map() }));
      level.entries.set(numberOf(address) >> hostBits, entry);
    }
    this.levels.sort((a, b) => Number(a.hostBits - b.hostBits));
  }

  find(text: string): Entry | undefined {
    const address = this.levels.length > 0 ? parse(text) : undefined;
    if (!address) return undefined;
    const number = numberOf(address);
    for (const { bits, hostBits, entries } of this.levels) {
      const entry = bits === bitsOf(address) && entries.get(number >> hostBits);
      if (entry) return entry;
    }
    return undefined;
  }
}
