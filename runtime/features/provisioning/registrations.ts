import type { Placement } from '../../model/api/station.js';
import { entityOfDevice } from '../../protocols/station/topic.js';
import { Collection } from '../../store/collection.js';
import type { Site } from '../site.js';

interface Note {
  /** The device's external id. */
  id: string;
  since: number;
}

const MAX_NOTES = 100;

/** A device must be known before it can confirm. Each is noted meanwhile, so that not even a crash leaves a ghost. */
export class TrialRegistrations {
  private readonly notes: Collection<Note>;

  constructor(private readonly site: Pick<Site, 'store' | 'station'>) {
    this.notes = new Collection(site.store.writer, 'devices being added', MAX_NOTES);
  }

  /** One that is known already stays as it is for now. */
  async begin(externalId: string, placement: Placement): Promise<void> {
    if (this.site.station.isKnown(externalId)) return;
    await this.notes.put({ id: externalId, since: Date.now() });
    await this.site.station.register(externalId, placement);
  }

  async confirm(externalId: string, placement: Placement): Promise<void> {
    const wasNew = await this.notes.remove(externalId);
    if (!wasNew) await this.site.station.register(externalId, placement);
  }

  /** Forgets each device that is still noted, unless it has been heard from after all. */
  async withdraw(): Promise<void> {
    for (const { id, since } of await this.notes.all()) {
      const lastSeen = this.site.store.entities.get(entityOfDevice(id))?.lastSeen ?? 0;
      if (lastSeen < since) await this.site.station.forget(id);
      await this.notes.remove(id);
    }
  }
}
