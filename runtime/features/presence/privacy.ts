import { join } from 'node:path';
import type { PresenceSettings } from '../../model/presence.js';
import { MINUTE } from '../../model/time.js';
import { withoutHashes } from '../../protocols/presence/batch.js';
import { type Identities, pseudonymOf } from '../../protocols/presence/hashes.js';
import { mayHoldHashes } from '../../protocols/presence/recognise.js';
import { partsOf, scrub, type Scrubbed, seal, unseal } from '../../protocols/presence/scrub.js';
import type { SiteOptions } from '../site.js';
import { PARCEL_KEYS, ParcelCipher } from './parcel-cipher.js';
import { Secrets } from './secrets.js';
import type { Tags } from './tags.js';

/** Turns scanners' hashes into this site's pseudonyms and tags. */
export class Privacy {
  readonly parcels: ParcelCipher;
  private readonly secrets: Secrets;
  private readonly parcelKeys: Secrets;
  private timer?: NodeJS.Timeout;

  constructor(
    { folder, log }: SiteOptions,
    settings: () => PresenceSettings,
    private readonly tags: Pick<Tags, 'withHash'>,
  ) {
    this.secrets = new Secrets(join(folder, 'presence.key'), settings, log);
    this.parcelKeys = new Secrets(
      join(folder, 'outbox.key'),
      () => PARCEL_KEYS.period,
      log,
      PARCEL_KEYS.keptPast,
    );
    this.parcels = new ParcelCipher(this.parcelKeys);
  }

  start(): void {
    const files = [this.secrets, this.parcelKeys];
    const expire = (): void => files.forEach((secrets) => secrets.expire(Date.now()));
    files.forEach((secrets) => secrets.load());
    expire();
    this.timer = setInterval(expire, MINUTE).unref();
  }

  stop(): void {
    clearInterval(this.timer);
  }

  /** As of now. Ask again for each batch. */
  identities(): Identities {
    let secret: Buffer | undefined;
    return {
      pseudonymOf: (deviceHash) => pseudonymOf((secret ??= this.secrets.secretAt(Date.now())), deviceHash),
      tagOf: (hash) => this.tags.withHash(hash)?.entity,
    };
  }

  /** Undefined unless this site sealed the payload. */
  unseal(payload: Buffer): Scrubbed | undefined {
    return unseal(payload, this.secrets.sealKey);
  }

  /** What may be kept of a payload that is meant as a batch, as one frame or several. */
  seal(payload: Buffer): Buffer[] {
    if (this.unseal(payload)) return [payload];
    // The seal's key is saved with the first secret, which a batch without passers-by would not ask for.
    this.secrets.secretAt(Date.now());
    return partsOf(scrub(payload, this.identities())).map((part) => seal(part, this.secrets.sealKey));
  }

  /** Every frame passes here on its way to the journal. */
  screen<Frame extends { topic: string; payload: Buffer }>(frame: Frame): Frame[] {
    const { topic, payload } = frame;
    if (!mayHoldHashes(topic, payload)) return [frame];
    return this.seal(payload).map((part) => ({ ...frame, topic: withoutHashes(topic), payload: part }));
  }
}
