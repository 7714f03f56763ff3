import ipaddr from 'ipaddr.js';

// Writes MaxMind DB files from the format's specification, with 24-bit records and no pointers.

const TYPES = { string: 2, uint32: 6, map: 7, array: 11 };

function field(type, size, ...payload: Buffer[]) {
  const short = Math.min(size, 29);
  const control = type > 7 ? [short, type - 7] : [(type << 5) | short];
  return Buffer.concat([Buffer.from(size < 29 ? control : [...control, size - 29]), ...payload]);
}

function unsigned(value, length) {
  const bytes = Buffer.alloc(length);
  bytes.writeUIntBE(value, 0, length);
  return bytes;
}

function encode(value): Buffer {
  if (typeof value === 'string') return field(TYPES.string, Buffer.byteLength(value), Buffer.from(value));
  if (typeof value === 'number') return field(TYPES.uint32, 4, unsigned(value, 4));
  if (Array.isArray(value)) return field(TYPES.array, value.length, ...value.map(encode));
  return field(TYPES.map, Object.keys(value).length, ...Object.entries(value).flat().map(encode));
}

/** In an IPv6 tree, IPv4 lives below 96 zero bits. */
function bitsOf(range, ipVersion) {
  const [address, prefix] = ipaddr.parseCIDR(range);
  const bits = address.toByteArray().flatMap((byte) => [...byte.toString(2).padStart(8, '0')].map(Number));
  const padding = ipVersion === 6 && address.kind() === 'ipv4' ? Array(96).fill(0) : [];
  return [...padding, ...bits.slice(0, prefix)];
}

/** `entries` are by range, and the ranges must not overlap. */
export function mmdbOf(entries, { type = 'GeoLite2-Country', ipVersion = 6 } = {}) {
  const nodes: { node?: number; offset?: number }[][] = [[{}, {}]];
  let data = Buffer.alloc(0);
  for (const [range, entry] of Object.entries(entries)) {
    const bits = bitsOf(range, ipVersion);
    let at = 0;
    for (const bit of bits.slice(0, -1)) at = nodes[at][bit].node ??= nodes.push([{}, {}]) - 1;
    nodes[at][bits.at(-1)].offset = data.length;
    data = Buffer.concat([data, encode(entry)]);
  }
  const records = nodes
    .flat()
    .map(({ node, offset }) => unsigned(node ?? nodes.length + (offset === undefined ? 0 : 16 + offset), 3));
  const metadata = encode({
    binary_format_major_version: 2,
    binary_format_minor_version: 0,
    build_epoch: 1_790_000_000,
    database_type: type,
    description: { en: 'For tests' },
    ip_version: ipVersion,
    languages: ['en'],
    node_count: nodes.length,
    record_size: 24,
  });
  return Buffer.concat([
    ...records,
    Buffer.alloc(16),
    data,
    Buffer.from('\xab\xcd\xefMaxMind.com', 'latin1'),
    metadata,
  ]);
}

/** The ranges are those set aside for documentation. */
export const countriesAs = (entryOf) => ({
  '192.0.2.0/24': entryOf('UA'),
  '198.51.100.0/24': entryOf('FR'),
  '2001:db8::/32': entryOf('FR'),
});

export const geoLite = (code) => ({
  continent: { code: 'EU' },
  country: { iso_code: code, names: { en: code } },
});
