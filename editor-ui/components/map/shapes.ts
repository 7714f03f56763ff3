const TAG = 'M-8.5-8.5h8.5L9.5 1 1 9.5-8.5 0z';

/** Outlines in a box from -12 to 12, sized to look equally heavy. */
const KNOWN = new Map([
  ['meshtastic', 'M-8.5 0a8.5 8.5 0 1 0 17 0a8.5 8.5 0 1 0-17 0z'],
  ['cbor', 'M-7.5-7.5h15v15h-15z'],
  ['meshcore', 'M0-9.5l8.2 4.75v9.5L0 9.5l-8.2-4.75v-9.5z'],
  ['antihunter', 'M0-10.5L10 7.5h-20z'],
  ['station', 'M0-10l9 7.5V8H-9V-2.5z'],
  ['scanner', 'M0 9.5L-10.5-3.5a14 14 0 0 1 21 0z'],
  ...['mac', 'ibeacon', 'eddystone'].map((namespace) => [namespace, TAG] as const),
]);

const OTHERS = [
  'M0-10L10 0 0 10-10 0z',
  'M0 10.5L10-7.5h-20z',
  'M-3.5-9h7v5.5H9v7H3.5V9h-7V3.5H-9v-7h5.5z',
  'M0-11l3.5 6.2 7 1.4-4.9 5.2.9 7.1L0 5.9l-6.5 3 .9-7.1-4.9-5.2 7-1.4z',
  'M-8-8H8v9Q8 7 0 10-8 7-8 1z',
  'M-4.5-6h9a6 6 0 0 1 0 12h-9a6 6 0 0 1 0-12z',
];

export const SHAPE_VIEW_BOX = '-12 -12 24 24';

/** The SVG path that stands for a network. An unknown one always gets the same, and never a known one's. */
export function shapeOf(namespace: string): string {
  return KNOWN.get(namespace) ?? OTHERS[hashOf(namespace) % OTHERS.length]!;
}

function hashOf(text: string): number {
  let hash = 0;
  for (const character of text) hash = (hash * 31 + character.codePointAt(0)!) % 1_000_003;
  return hash;
}
