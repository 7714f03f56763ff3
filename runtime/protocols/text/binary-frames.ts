/** A Meshtastic frame's start mark and a length of up to 512. No text holds these bytes. */
// eslint-disable-next-line no-control-regex
const HEADER = /\x94\xc3(?:[\x00\x01][^]|\x02\x00)/;
// eslint-disable-next-line no-control-regex
const PART_OF_HEADER = /\x94(?:\xc3[\x00-\x02]?)?$/;
export const HEADER_BYTES = 4;

/**
 * Takes out the binary frames that a Meshtastic radio mixes into its console: they hold line ends, and keys.
 * Both texts are Latin-1. `open` is the start of a frame whose end has yet to come.
 */
export function withoutBinaryFrames(stream: string): { text: string; open: string } {
  let [text, rest] = ['', stream];
  for (let at = rest.search(HEADER); at >= 0; at = rest.search(HEADER)) {
    const end = at + HEADER_BYTES + rest.charCodeAt(at + 2) * 256 + rest.charCodeAt(at + 3);
    text += rest.slice(0, at);
    if (end > rest.length) return { text, open: rest.slice(at) };
    rest = rest.slice(end);
  }
  const open = PART_OF_HEADER.exec(rest.slice(-HEADER_BYTES))?.[0] ?? '';
  return { text: text + rest.slice(0, rest.length - open.length), open };
}
