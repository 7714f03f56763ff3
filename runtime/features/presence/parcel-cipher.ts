import { decrypt, encrypt } from '../../support/cipher.js';
import type { Secrets } from './secrets.js';

/** A new key each day, and the two before it: a batch can wait for two to three days. */
export const PARCEL_KEYS = { period: { timeZone: 'UTC', rotationDays: 1 }, keptPast: 2 };

/** For batches that wait in the outbox with their hashes. What the database keeps of them dies with the key. */
export class ParcelCipher {
  constructor(private readonly secrets: Secrets) {}

  encrypt(payload: Buffer, now = Date.now()): Buffer {
    return encrypt(this.secrets.secretAt(now), payload);
  }

  /** Undefined once its key is gone. */
  decrypt(sealed: Buffer): Buffer | undefined {
    return this.secrets.all.map((key) => decrypt(key, sealed)).find(Boolean);
  }
}
