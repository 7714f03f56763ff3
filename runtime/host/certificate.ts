import { X509Certificate } from 'node:crypto';
import { unwatchFile, watchFile } from 'node:fs';
import type { SecureContextOptions } from 'node:tls';
import { loadIdentity } from '../links/tls-files.js';
import { InputError, messageOf } from '../model/errors.js';
import { SECOND } from '../model/time.js';
import type { Log } from '../support/log.js';

export interface CertificateFiles {
  certFile: string;
  keyFile: string;
}

/** Only a warning: the clock may be what is wrong, and alarms must run even while browsers complain. */
export function validityFault(pem: Buffer, now = Date.now()): string | undefined {
  const { validFrom, validTo } = new X509Certificate(pem);
  const day = (time: string | number): string => new Date(time).toISOString().slice(0, 10);
  const orClock = `or set this machine's clock, which says ${day(now)}`;
  if (now > Date.parse(validTo)) return `expired on ${day(validTo)}: renew it, ${orClock}`;
  if (now < Date.parse(validFrom)) return `is not valid before ${day(validFrom)}: wait, ${orClock}`;
  return undefined;
}

/** The certificate that HTTPS is served with, as its files are now. */
export class Certificate {
  private onChange?: () => void;

  constructor(
    private readonly files: CertificateFiles,
    private readonly log: Log,
    private readonly checkEveryMs = 5 * SECOND,
  ) {}

  /** Throws `InputError`, naming the file and its fault. */
  async read(): Promise<SecureContextOptions> {
    const { certFile, keyFile } = this.files;
    const identity = await loadIdentity(this.files).catch((error: unknown) => {
      if (!messageOf(error).startsWith('The passphrase')) throw error;
      throw new InputError(
        'tls_file',
        `The key ${keyFile} is encrypted. Make a copy without the passphrase: openssl pkey -in KEY -out COPY`,
      );
    });
    const fault = validityFault(identity.cert as Buffer);
    if (fault) this.log.warn(`The certificate ${certFile} ${fault}`);
    return identity;
  }

  /** It polls, since a renewal often swaps a symbolic link, which gives no event on the file. */
  watch(onRenewal: (identity: SecureContextOptions) => void): void {
    this.onChange = () =>
      void this.read()
        .then(onRenewal)
        .catch((error: unknown) =>
          this.log.warn(`${messageOf(error)}. The earlier certificate stays in use`),
        );
    for (const path of this.paths())
      watchFile(path, { interval: this.checkEveryMs, persistent: false }, this.onChange);
  }

  stop(): void {
    for (const path of this.paths()) unwatchFile(path, this.onChange);
  }

  private paths(): Set<string> {
    return new Set([this.files.certFile, this.files.keyFile]);
  }
}
