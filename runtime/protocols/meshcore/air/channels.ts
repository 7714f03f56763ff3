import { createDecipheriv, createHmac, type Decipher, hash } from 'node:crypto';
import { textOf, untilNul, upperHex } from '../bytes.js';
import { channelHashOf, isPublicChannel } from '../channel-keys.js';
import type { Channel } from './channel-list.js';
import { ASIDE, type PayloadFields } from './packet.js';

export const CIPHERTEXT_START = 3;
const BLOCK_BYTES = 16;
const TEXT_START = 5;
const DATA_START = 3;

interface Opener extends Channel {
  isPublic: boolean;
  /** ECB carries nothing from one block to the next, so one decipher serves every packet. */
  decipher: Decipher;
}

/** Undefined where the plaintext makes no sense, as when a wrong key has passed the 2-byte MAC. */
type PlaintextReader = (plaintext: Buffer, channel: Opener) => PayloadFields | undefined;

export const readGroupText: PlaintextReader = (plaintext, { isPublic }) => {
  const textType = plaintext[TEXT_START - 1]! >> 2;
  if (textType !== 0) return undefined;
  const text = untilNul(plaintext.subarray(TEXT_START));
  return {
    timestamp: plaintext.readUInt32LE(),
    textBytes: text.length,
    textSha256: hash('sha256', text),
    [ASIDE]: { text: textOf(text), isPublic },
  };
};

export const readGroupData: PlaintextReader = (plaintext) => {
  const end = DATA_START + plaintext[DATA_START - 1]!;
  if (end > plaintext.length) return undefined;
  return { dataType: plaintext.readUInt16LE(), dataHex: upperHex(plaintext, DATA_START, end) };
};

/** Opens what is sent to a channel. One byte names it, so several keys may have to be tried. */
export class Channels {
  private readonly byHash = new Map<string, Opener[]>();

  constructor(channels: Channel[]) {
    for (const { name, key } of channels) {
      const decipher = createDecipheriv('aes-128-ecb', key, null).setAutoPadding(false);
      const opener = { name, key, decipher, isPublic: isPublicChannel(name, key) };
      const channelHash = channelHashOf(key).toUpperCase();
      this.byHash.set(channelHash, [...(this.byHash.get(channelHash) ?? []), opener]);
    }
  }

  open(payload: Buffer, read: PlaintextReader): PayloadFields {
    const channelHash = upperHex(payload, 0, 1);
    const ciphertext = payload.subarray(CIPHERTEXT_START);
    // A part of a block would stay in the decipher, and spoil the next packet.
    if (ciphertext.length === 0 || ciphertext.length % BLOCK_BYTES !== 0) return { channelHash };
    for (const channel of this.byHash.get(channelHash) ?? []) {
      const mac = createHmac('sha256', channel.key).update(ciphertext).digest();
      if (mac.readUInt16LE() !== payload.readUInt16LE(1)) continue;
      const fields = read(channel.decipher.update(ciphertext), channel);
      if (fields) return { channelHash, channel: channel.name, ...fields };
    }
    return { channelHash };
  }
}
