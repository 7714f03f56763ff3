import { type Cipher, createCipheriv } from 'node:crypto';

const DEFAULT_KEY = Buffer.from('d4f1bb3a20290759f0bcffabcf4e6901', 'hex');
const BLOCK_BYTES = 16;
export const MAX_KEY_BYTES = 32;

/** One byte selects a variant of the default key, or no encryption if it is 0. Other short keys are padded. */
function expand(psk: Buffer): Buffer {
  if (psk.length > 1) return Buffer.concat([psk], psk.length <= 16 ? 16 : MAX_KEY_BYTES);
  return psk[0] ? Buffer.concat([DEFAULT_KEY.subarray(0, -1), psk]) : Buffer.alloc(0);
}

function xorOf(bytes: Buffer): number {
  let sum = 0;
  for (const byte of bytes) sum ^= byte;
  return sum;
}

/** A channel's hash is the hash of its name XOR the `hash` of its key. */
export function hashOfName(name: string): number {
  return xorOf(Buffer.from(name));
}

export class ChannelKey {
  readonly hash: number;
  /** Anyone can read this channel: it has the default key, a variant of it, or none. */
  readonly isPublic: boolean;
  readonly #blocks: Cipher | undefined;

  constructor(psk: Buffer) {
    const key = expand(psk);
    this.hash = xorOf(key);
    this.isPublic = key.length === 0 || key.subarray(0, -1).equals(DEFAULT_KEY.subarray(0, -1));
    if (key.length > 0) this.#blocks = createCipheriv(`aes-${key.length * 8}-ecb`, key, null);
  }

  /**
   * AES-CTR, which both encrypts and decrypts. The counter blocks go through one long-lived ECB cipher,
   * because setting up a CTR cipher for each packet costs more than all the rest of decoding it.
   */
  crypt(bytes: Buffer, from: number, id: number): Buffer {
    if (!this.#blocks) return bytes;
    const counters = Buffer.allocUnsafe(Math.ceil(bytes.length / BLOCK_BYTES) * BLOCK_BYTES);
    for (let at = 0; at < counters.length; at += BLOCK_BYTES) {
      counters.writeUInt32LE(id, at);
      counters.writeUInt32LE(0, at + 4);
      counters.writeUInt32LE(from, at + 8);
      counters.writeUInt32BE(at / BLOCK_BYTES, at + 12);
    }
    const stream = this.#blocks.update(counters);
    for (let at = 0; at < bytes.length; at++) stream[at]! ^= bytes[at]!;
    return stream.subarray(0, bytes.length);
  }
}
