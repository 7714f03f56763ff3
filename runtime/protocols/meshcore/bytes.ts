export const upperHex = (bytes: Buffer, start?: number, end?: number): string =>
  bytes.toString('hex', start, end).toUpperCase();

/** Whole pieces of `size` bytes, each in hex. */
export function hexPieces(bytes: Buffer, size: number): string[] {
  const hex = upperHex(bytes);
  const pieces: string[] = [];
  for (let end = 2 * size; end <= hex.length; end += 2 * size) pieces.push(hex.slice(end - 2 * size, end));
  return pieces;
}

export function untilNul(bytes: Buffer): Buffer {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

/** Up to the first NUL, and without a last character that the firmware cut in half. */
export const textOf = (bytes: Buffer): string =>
  untilNul(bytes)
    .toString()
    .replace(/\ufffd$/, '');
