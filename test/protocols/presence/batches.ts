import assert from 'node:assert/strict';

export const MAC = 'A1:B2:C3:D4:E5:F1';
/** Of that address, as the scanners' own code computes it. */
export const HASH = 'edf41a0100c3e451b643afe2ba2266b0b4ccd2a9e64a7f032aa2e8d3e185aeda';

export const detection = (rest = {}) => ({ device_hash: HASH, rssi: -58, zone: 'near', ...rest });
export const batchOf = (detections, rest = {}) => ({ device_id: 'door', detections, ...rest });

const escaped = (text) => text.replace(/./g, (letter) => `\\u00${letter.charCodeAt(0).toString(16)}`);

/** The ways in which a hash or an address might get past a careless filter. */
export function awkwardBatches(hash, mac) {
  const sound = JSON.stringify(batchOf([detection({ device_hash: hash })]));
  const withEntry = (entry) => JSON.stringify(batchOf([entry]));
  const payloads = {
    sound,
    upperCase: sound.replace(hash, hash.toUpperCase()),
    upperCaseFields: sound.toUpperCase(),
    cutShort: sound.slice(0, sound.indexOf(hash) + 40),
    withoutItsStart: sound.slice(sound.indexOf(hash)),
    rawAddress: withEntry(detection({ device_hash: mac })),
    extraFields: withEntry(detection({ device_hash: hash, mac, [hash]: 1, zone: hash })),
    inTime: withEntry(detection({ device_hash: hash, timestamp: hash })),
    inName: JSON.stringify(batchOf([detection({ device_hash: hash })], { name: hash, timestamp: mac })),
    escapes: sound.replace(hash, escaped(hash)).replace(/device_hash|zone/g, escaped),
    encodedTwice: JSON.stringify(sound),
    python: sound.replaceAll('"', "'"),
    noScanner: sound.replace('device_id', 'id'),
    withMark: `\ufeff${sound}`,
    utf16: Buffer.from(`\ufeff${sound}`, 'utf16le'),
    tooDeep: `${'['.repeat(50)}${sound}${']'.repeat(50)}`,
    tooLarge: JSON.stringify(batchOf(Array(10_000).fill(detection({ device_hash: hash })))),
    posingAsScrubbed: `{"seal":"${'A'.repeat(22)}",${sound.slice(1)}`,
  };
  return Object.entries(payloads).map(([name, payload]) => ({ name, payload: Buffer.from(payload) }));
}

/** Looks for the start of each hash or address: as text in either case, escaped, in UTF-16 and as raw bytes. */
export function assertNoTrace(content, secrets, where = 'the output') {
  const bytes = Buffer.from(content);
  const text = bytes.toString('latin1').replaceAll('\0', '').toLowerCase();
  for (const secret of secrets) {
    const start = secret.toLowerCase().slice(0, 24);
    const digits = start.replaceAll(':', '');
    const found = [start, digits, escaped(start)].some((form) => text.includes(form));
    assert.ok(!found && !bytes.includes(Buffer.from(digits, 'hex')), `${secret} is in ${where}`);
  }
}
