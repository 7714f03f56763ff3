import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createPrivateKey,
  createPublicKey,
  diffieHellman,
  type KeyObject,
  randomBytes,
} from 'node:crypto';
import { InputError } from '../../../model/errors.js';
import { RecentMap } from '../../shared/recent-map.js';

/** Node imports X25519 keys only inside these DER headers. */
const PKCS8_HEADER = Buffer.from('302e020100300506032b656e04220420', 'hex');
const SPKI_HEADER = Buffer.from('302a300506032b656e032100', 'hex');

const TAG_BYTES = 8;
const EXTRA_NONCE_BYTES = 4;
const MAX_SHARED_KEYS = 1024;

function nonceOf(from: number, id: number, extra: Buffer): Buffer {
  const nonce = Buffer.alloc(13);
  nonce.writeUInt32LE(id, 0);
  extra.copy(nonce, 4);
  nonce.writeUInt32LE(from, 8);
  return nonce;
}

/** One node's X25519 key, which opens the direct messages to and from that node. */
export class PrivateKey {
  readonly #key: KeyObject;
  readonly #sharedKeys = new RecentMap<string, Buffer>(MAX_SHARED_KEYS);

  constructor(bytes: Buffer) {
    this.#key = createPrivateKey({ key: Buffer.concat([PKCS8_HEADER, bytes]), format: 'der', type: 'pkcs8' });
  }

  /** In base64. */
  get publicKey(): string {
    const der = createPublicKey(this.#key).export({ format: 'der', type: 'spki' });
    return der.toString('base64', SPKI_HEADER.length);
  }

  seal(data: Buffer, from: number, id: number, peerKey: string): Buffer {
    const extra = randomBytes(EXTRA_NONCE_BYTES);
    try {
      const cipher = createCipheriv('aes-256-ccm', this.sharedWith(peerKey), nonceOf(from, id, extra), {
        authTagLength: TAG_BYTES,
      });
      return Buffer.concat([cipher.update(data), cipher.final(), cipher.getAuthTag(), extra]);
    } catch {
      throw new InputError('no_key', 'The public key that the device announced is not usable');
    }
  }

  /** The encoded Data, or nothing if the message was not between this key and `peerKey` (base64). */
  open(encrypted: Buffer, from: number, id: number, peerKey: string): Buffer | undefined {
    const tagAt = encrypted.length - TAG_BYTES - EXTRA_NONCE_BYTES;
    if (tagAt <= 0) return undefined;
    const nonce = nonceOf(from, id, encrypted.subarray(tagAt + TAG_BYTES));
    try {
      const cipher = createDecipheriv('aes-256-ccm', this.sharedWith(peerKey), nonce, {
        authTagLength: TAG_BYTES,
      });
      cipher.setAuthTag(encrypted.subarray(tagAt, tagAt + TAG_BYTES));
      return Buffer.concat([cipher.update(encrypted.subarray(0, tagAt)), cipher.final()]);
    } catch {
      // The tag does not match, or the peer's key is not a usable point.
      return undefined;
    }
  }

  private sharedWith(peerKey: string): Buffer {
    let shared = this.#sharedKeys.get(peerKey);
    if (!shared) {
      const der = Buffer.concat([SPKI_HEADER, Buffer.from(peerKey, 'base64')]);
      const publicKey = createPublicKey({ key: der, format: 'der', type: 'spki' });
      shared = createHash('sha256')
        .update(diffieHellman({ privateKey: this.#key, publicKey }))
        .digest();
      this.#sharedKeys.set(peerKey, shared);
    }
    return shared;
  }
}
