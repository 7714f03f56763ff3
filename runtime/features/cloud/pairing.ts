// What a station keeps of its cloud. It is in the store alone, sealed, so no flow file or export has it.
import { createHmac, randomBytes } from 'node:crypto';
import type { Claim } from '../../model/cloud.js';
import { HIDDEN } from '../../model/command.js';
import { Collection } from '../../store/collection.js';
import type { Site } from '../site.js';

/** What a claim gave. */
export interface Grant {
  url: string;
  token: string;
  claimedAt: number;
  /** The outbox's destination for this owner's events. */
  queue: string;
  ownerId?: string;
}

interface Saved {
  id: 'station';
  chipId: string;
  claimKey: string;
  grant?: Grant;
}

const PURPOSE = 'cloud link';

const randomHex = (bytes: number): string => randomBytes(bytes).toString('hex');
const newQueue = (): string => `cloud/${randomHex(8)}`;

/** The station's identity and token, as they concern one address. A change holds at once, and is then saved. */
export class Pairing {
  private saved: Saved = { id: 'station', chipId: randomHex(8), claimKey: randomHex(32) };
  private readonly stored: Collection<{ id: Saved['id']; chipId: string; sealed: string }>;

  constructor(
    private readonly site: Pick<Site, 'store' | 'vault' | 'options'>,
    private readonly url = '',
  ) {
    this.stored = new Collection(site.store.writer, 'cloud', 1);
  }

  /** What another key sealed stays stored until the next claim, since that key may turn up again. */
  async load(): Promise<void> {
    const stored = await this.stored.get(this.saved.id);
    if (!stored) return this.save(this.saved);
    const text = this.site.vault.tryOpen(stored.sealed, PURPOSE);
    this.saved = text ? (JSON.parse(text) as Saved) : { ...this.saved, chipId: stored.chipId };
    if (text) return;
    this.site.options.log.warn(
      'The cloud link was saved under another secret key. Put that key back, or claim the station again',
    );
  }

  /** That of another address lies unused, so that a mistyped address loses nothing. */
  get grant(): Grant | undefined {
    return this.saved.grant?.url === this.url ? this.saved.grant : undefined;
  }

  /** Each address gets another secret, so that no cloud can claim the station at a second one. */
  get claim(): Claim {
    const { chipId, claimKey } = this.saved;
    return {
      chipId,
      claimSecret: createHmac('sha256', claimKey).update(this.url).digest('hex').slice(0, 32),
    };
  }

  /** The claim's secret is spent, so a photograph of the code is of no use to a former owner. */
  accept(token: string): Promise<void> {
    const grant = { url: this.url, token, claimedAt: Date.now(), queue: newQueue() };
    return this.change({ grant, claimKey: randomHex(32) });
  }

  async noteOwner(ownerId: string): Promise<void> {
    const { grant } = this;
    if (!grant || grant.ownerId === ownerId) return;
    await this.change({ grant: { ...grant, ownerId, queue: grant.ownerId ? newQueue() : grant.queue } });
  }

  forget(): Promise<void> {
    return this.change({ grant: undefined, claimKey: randomHex(32) });
  }

  /** For text from the cloud, which may quote what it was sent. */
  scrub(text: string): string {
    const secrets = [this.claim.claimSecret, this.grant?.token].filter((secret) => secret !== undefined);
    return secrets.reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text);
  }

  private async change(changes: Partial<Saved>): Promise<void> {
    const queue = this.saved.grant?.queue;
    const saved = (this.saved = { ...this.saved, ...changes });
    await this.save(saved);
    if (queue && queue !== saved.grant?.queue) await this.site.store.outbox.clear(queue);
  }

  private save(saved: Saved): Promise<void> {
    const { id, chipId } = saved;
    return this.stored.put({ id, chipId, sealed: this.site.vault.seal(JSON.stringify(saved), PURPOSE) });
  }
}
