import type { Tag, TagSettings } from '../../model/api/presence.js';
import { completeObservation } from '../../model/draft.js';
import { InputError, messageOf } from '../../model/errors.js';
import { readTagId } from '../../protocols/presence/tag-ids.js';
import { CachedCollection } from '../../store/cached-collection.js';
import { Collection } from '../../store/collection.js';
import { submissionOf } from '../../store/observation-log.js';
import type { Site } from '../site.js';

const MAX_TAGS = 1000;
/** Every tag's device has this label, by which tracking, fences and rules can name them all. */
const LABEL = 'enrolled';
const RUN_ID = 'enrolled-tags';

/** The Bluetooth devices that the owner has enrolled. They keep their identity, and are tracked. */
export class Tags {
  private readonly saved: CachedCollection<Tag>;
  private byHash = new Map<string, Tag>();

  constructor(private readonly site: Pick<Site, 'store' | 'options' | 'tracking'>) {
    const stored = new Collection<Tag>(site.store.writer, 'presence tags', MAX_TAGS);
    this.saved = new CachedCollection(stored, (tag) => this.checkIsFree(tag));
  }

  async load(): Promise<void> {
    await this.saved.load();
    this.index();
    this.saved.on('change', () => this.index());
    this.site.store.entities.on('remove', (entity) => this.forgetDeleted(entity));
  }

  all(): Tag[] {
    return this.saved.all();
  }

  get(id: string): Tag | undefined {
    return this.saved.get(id);
  }

  /** By the hash that a scanner sends for its address or its beacon id. */
  withHash(hash: string): Tag | undefined {
    return this.byHash.get(hash);
  }

  async put({ id, name, by, identifier: typed }: TagSettings & { id: string }): Promise<void> {
    const { identifier, entity } = readTagId({ by, identifier: typed });
    const before = this.get(id);
    await this.saved.put({ id, entity, name, by, identifier });
    if (before && before.entity !== entity) await this.label(before.entity, false);
    await this.introduce(entity, name);
    // Only for the first, so that a run which someone has stopped stays stopped.
    if (!before && this.byHash.size === 1)
      await this.site.tracking.runs.start({ targets: { tags: [LABEL] } }, undefined, RUN_ID);
  }

  /** It is a passer-by from now on. Its device and its history stay until someone deletes them. */
  async remove(id: string): Promise<boolean> {
    const tag = this.get(id);
    if (!tag || !(await this.saved.remove(id))) return false;
    await this.label(tag.entity, false);
    if (this.byHash.size === 0) await this.site.tracking.runs.stop(RUN_ID);
    return true;
  }

  private checkIsFree({ id, entity }: Tag): void {
    const other = this.all().find((tag) => tag.entity === entity && tag.id !== id);
    if (other) throw new InputError('conflict', `That is already enrolled, as ${other.name}`);
  }

  private index(): void {
    this.byHash = new Map(this.all().map((tag) => [readTagId(tag).hash, tag]));
  }

  /** Makes it a device before it is first heard. */
  private async introduce(entity: string, name: string): Promise<void> {
    const origin = { time: Date.now(), source: { protocol: 'presence', private: true } };
    const draft = { kind: 'identity', entity, name, role: 'tag', secondHand: true };
    await this.site.store.observations.add([submissionOf(completeObservation(draft, origin, 'tag'))]);
    await this.label(entity, true);
  }

  private async label(entity: string, enrolled: boolean): Promise<void> {
    const { entities } = this.site.store;
    const others = entities.tagsOf(entity).filter((label) => label !== LABEL);
    const tags = enrolled ? [...others, LABEL] : others;
    await entities.changeProfile(entity, { tags: tags.length > 0 ? tags : null });
  }

  /** Or the next batch would bring the device back, without its name. */
  private forgetDeleted(entity: string): void {
    const tag = this.all().find((each) => each.entity === entity);
    if (!tag) return;
    this.remove(tag.id).catch((error: unknown) =>
      this.site.options.log.warn(`Cannot remove the tag of a deleted device: ${messageOf(error)}`),
    );
  }
}
