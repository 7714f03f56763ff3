export const BROADCAST = 0xffffffff;
/** A broadcast that is kept off the radio. */
const LOCAL_BROADCAST = 1;

/** False for the numbers that stand for no device: unset, everyone, and the unknown hop of a route. */
export function isNode(node: number): boolean {
  return node !== 0 && node !== BROADCAST;
}

/** `toString(16)` is several times slower above 2^31, where half of all node numbers are. */
export function hex32(value: number): string {
  return (value >>> 16).toString(16).padStart(4, '0') + (value & 0xffff).toString(16).padStart(4, '0');
}

export function nodeIdOf(node: number): string {
  return `!${hex32(node)}`;
}

export function entityOfNode(node: number): string {
  return `meshtastic:${nodeIdOf(node)}`;
}

/** The number behind an id such as `!a1b6eabc`, if it is a node's. */
export function nodeOfId(id: string): number | undefined {
  const node = /^![0-9a-f]{1,8}$/i.test(id) ? parseInt(id.slice(1), 16) : 0;
  return isNode(node) ? node : undefined;
}

export function nodeOfEntity(entity = ''): number | undefined {
  return nodeOfId(entity.replace(/^meshtastic:/, ''));
}

/** The entity that a packet is addressed to; none for a broadcast. */
export function addresseeOf(to: number): string | undefined {
  return isNode(to) && to !== LOCAL_BROADCAST ? entityOfNode(to) : undefined;
}
