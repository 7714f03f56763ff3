// Shared by the node and its form, so it uses nothing of Node's or of the browser's.

/** A channel's name may hold spaces, so a space parts entries only after what is plainly a key or a URL. */
const SEPARATOR = /[\r\n,]+|(?<===|[\w+/-]{22}=?|\/\S*#\S+)\s+/;

export function splitKeys(text = ''): string[] {
  return text
    .split(SEPARATOR)
    .map((entry) => entry.trim())
    .filter(Boolean);
}

function keyLength(key: string): number | undefined {
  if (/^(0x([0-9a-f]{2})+|[0-9a-f]{32}|[0-9a-f]{64})$/i.test(key)) return key.replace(/^0x/i, '').length / 2;
  // The last character before the padding has spare bits, which must be zero.
  const isBase64 = /^([\w+/-]{4})*([\w+/-][AQgw](==)?|[\w+/-]{2}[AEIMQUYcgkosw048]=?)?$/.test(key);
  return key && isBase64 ? Math.floor((key.replaceAll('=', '').length * 3) / 4) : undefined;
}

/** Catches slips while typing. What a URL holds is checked on deploy. */
export function looksLikeChannel(entry: string): boolean {
  if (/^\S*\/[^\s#]*#[\w+/-]+=*(\?\S*)?$/.test(entry)) return true;
  const key = entry.replace(/^[^=:]+[=:]\s*(?=[\w+/-])/, '');
  return (keyLength(key) ?? Infinity) <= 32;
}

export function looksLikePrivateKey(entry: string): boolean {
  return keyLength(entry) === 32;
}
