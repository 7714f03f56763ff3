import { hkdfSync } from 'node:crypto';
import { InputError } from '../../model/errors.js';
import { Setting } from '../../store/setting.js';
import { decrypt, encrypt } from '../../support/cipher.js';
import type { Site } from '../site.js';
import { masterKeyOf } from './master-key.js';

const PREFIX = 'sealed:';

/** Encrypts the secrets that the database holds, with a key that it does not. A purpose is a fixed name. */
export class Vault {
  /** The database was last used with another key. */
  keyHasChanged = false;
  private masterKey?: string;
  private readonly keys = new Map<string, Buffer>();

  constructor(private readonly site: Site) {}

  async load(): Promise<void> {
    const { store, options } = this.site;
    const last = new Setting<{ fingerprint?: string }>(store.writer, 'vault', {});
    await last.load();
    const { text, origin } = await masterKeyOf(options, !last.value.fingerprint);
    this.masterKey = text;
    const fingerprint = this.keyFor('fingerprint').toString('hex');
    if (fingerprint === last.value.fingerprint) return;
    this.keyHasChanged = !!last.value.fingerprint;
    if (this.keyHasChanged) {
      options.log.warn(
        `The secret key in ${origin} is not the one that this data folder was last used with. Secrets saved under another key cannot be read: put that key back, or enter them again. All other data is intact`,
      );
    }
    await last.set({ fingerprint });
  }

  /** 32 bytes that are the same at every start, and unrelated to those of any other purpose. */
  keyFor(purpose: string): Buffer {
    if (!this.masterKey) throw new Error('The vault is not loaded yet');
    if (!this.keys.has(purpose))
      this.keys.set(purpose, Buffer.from(hkdfSync('sha256', this.masterKey, 'fieldstation', purpose, 32)));
    return this.keys.get(purpose)!;
  }

  seal(text: string, purpose: string): string {
    return PREFIX + encrypt(this.keyFor(`seal ${purpose}`), Buffer.from(text)).toString('base64url');
  }

  /** Throws `InputError` with the code `sealed` for what another key sealed. That must never stop a start. */
  open(sealed: string, purpose: string): string {
    const text = this.tryOpen(sealed, purpose);
    if (text !== undefined) return text;
    throw new InputError(
      'sealed',
      `The saved ${purpose} cannot be read with this secret key. Put the earlier key back, or set it up again`,
    );
  }

  /** Undefined for what another key sealed, or what was altered. */
  tryOpen(sealed: string, purpose: string): string | undefined {
    const key = this.keyFor(`seal ${purpose}`);
    const bytes = Buffer.from(sealed.slice(PREFIX.length), 'base64url');
    return decrypt(key, bytes)?.toString();
  }
}
