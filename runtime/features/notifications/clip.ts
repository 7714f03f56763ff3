const ELLIPSIS = '…';

/** Shortens text to `maxBytes` of UTF-8, between characters as a reader sees them: a flag stays whole. */
export function clip(text: string, maxBytes: number): string {
  if (Buffer.byteLength(text) <= maxBytes) return text;
  const room = new Uint8Array(maxBytes - Buffer.byteLength(ELLIPSIS));
  const { read } = new TextEncoder().encodeInto(text, room);
  return text.slice(0, new Intl.Segmenter().segment(text).containing(read)!.index) + ELLIPSIS;
}
