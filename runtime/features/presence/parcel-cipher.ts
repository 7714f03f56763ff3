import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import type { Secrets } from './secrets.js';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const HEAD_BYTES = NONCE_BYTES + 16;

/** A new key each day, and the two before it: a batch can wait for two to three days. */
export const PARCEL_KEYS = { period: { timeZone: 'UTC', rotationDays: 1 }, keptPast: 2 };

function decryptWith(key: Buffer, sealed: Buffer): Buffer | undefined {
  try {
    const decipher = createDecipheriv(CIPHER, key, sealed.subarray(0, NONCE_BYTES));
    decipher.setAuthTag(sealed.subarray(NONCE_BYTES, HEAD_BYTES));
    return Buffer.concat([decipher.update(sealed.subarray(HEAD_BYTES)), decipher.final()]);
  } catch {
    return undefined;
  }
}

/** For batches that wait in the outbox with their hashes. What the database keeps of them dies with the key. */
export class ParcelCipher {
  constructor(private readonly secrets: Secrets) {}

  encrypt(payload: Buffer, now = Date.now()): Buffer {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.secrets.secretAt(now), nonce);
    const body = Buffer.concat([cipher.update(payload), cipher.final()]);
    return Buffer.concat([nonce, cipher.getAuthTag(), body]);
  }

  /** Undefined once its key is gone. */
  decrypt(sealed: Buffer): Buffer | undefined {
    return this.secrets.all.map((key) => decryptWith(key, sealed)).find(Boolean);
  }
}
