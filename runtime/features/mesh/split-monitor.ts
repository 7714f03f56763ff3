import type { Observation } from '../../model/observation.js';
import { Collection } from '../../store/collection.js';
import type { Site } from '../site.js';
import { type Split, SplitWatch } from './splits.js';

interface Saved {
  id: 'standing';
  splits: Split[];
}

/** Watches a site's links for splits, and remembers over a restart which ones stand. */
export class SplitMonitor {
  private readonly saved: Collection<Saved>;
  private watch?: SplitWatch;
  private unsaved = false;

  constructor(private readonly site: Site) {
    this.saved = new Collection(site.store.writer, 'mesh splits', 1);
  }

  get standing(): number {
    return this.watch?.splits.length ?? 0;
  }

  /** The events go out before the state is saved, so a crash in between repeats one and loses none. */
  async check(send: (event: Observation) => void): Promise<void> {
    const { mesh, store } = this.site;
    const offlineSince = (id: string): number | undefined => store.entities.recordOf(id)?.state.offlineSince;
    const watch = (this.watch ??= new SplitWatch(
      { relays: mesh.relays, offlineSince },
      (await this.saved.get('standing'))?.splits,
    ));
    for (const event of watch.check(mesh.links(), Date.now())) {
      this.unsaved = true;
      if (store.entities.has(event.entity!)) send(event);
    }
    for (const { lost } of watch.splits.filter(({ lost }) => !store.entities.has(lost[0]!))) {
      this.unsaved = true;
      watch.forget(lost[0]!);
    }
    if (!this.unsaved) return;
    await this.saved.put({ id: 'standing', splits: watch.splits });
    this.unsaved = false;
  }
}
