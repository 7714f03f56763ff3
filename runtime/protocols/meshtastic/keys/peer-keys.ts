import { RecentMap } from '../../shared/recent-map.js';

export type PublicKeyLookup = (node: number) => Uint8Array | undefined;

const PUBLIC_KEY_BYTES = 32;
const MAX_PEERS = 20_000;

export function isPublicKey(base64: string | undefined): base64 is string {
  return base64 !== undefined && Buffer.byteLength(base64, 'base64') === PUBLIC_KEY_BYTES;
}

/**
 * The public keys of nodes, in base64. Anyone on a channel can announce a key in another's name, so a node's first
 * key stays. A different one is kept beside it, since a radio that was reset does have a new key.
 */
export class PeerKeys {
  private readonly peers = new RecentMap<number, { first: string; later?: string }>(MAX_PEERS);

  constructor(private readonly stored?: PublicKeyLookup) {}

  keysOf(node: number): string[] {
    const { first, later } = this.peers.get(node) ?? {};
    return [this.storedKeyOf(node), first, later].filter(isPublicKey);
  }

  /** Notes an announced key, and returns the key that stands for the node. */
  learn(node: number, announced: string): string {
    const known = this.peers.get(node);
    const first = known?.first ?? this.storedKeyOf(node) ?? announced;
    this.peers.set(node, { first, later: announced === first ? known?.later : announced });
    return first;
  }

  private storedKeyOf(node: number): string | undefined {
    const key = this.stored?.(node);
    return key?.length === PUBLIC_KEY_BYTES ? Buffer.from(key).toString('base64') : undefined;
  }
}
