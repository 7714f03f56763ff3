import type { User } from '../../model/api/accounts.js';
import { InputError, messageOf } from '../../model/errors.js';
import type { NewTarget, SearchRequest, Target, TargetChange } from '../../model/target.js';
import { CachedCollection } from '../../store/cached-collection.js';
import { Collection } from '../../store/collection.js';
import { Turns } from '../../support/turns.js';
import { notFound } from '../route.js';
import type { Site } from '../site.js';
import { Searches } from './searches.js';

export const MAX_TARGETS = 500;

type Saved = Omit<Target, 'search'>;

/** Takes it as labels and other programs write it: with colons, hyphens, dots or nothing between the digits. */
function macOf({ entity, mac }: NewTarget): string {
  if ((entity === undefined) === (mac === undefined))
    throw new InputError('invalid', 'Give a target either entity or mac');
  const digits = (mac ?? /^mac:(.*)/.exec(entity!)?.[1] ?? '').replace(/[\s:.-]/g, '').toUpperCase();
  if (/^[0-9A-F]{12}$/.test(digits)) return digits.match(/../g)!.join(':');
  throw new InputError('invalid', 'A target needs a MAC address, such as AA:BB:CC:00:11:22');
}

/** The Wi-Fi and Bluetooth devices that people have singled out. */
export class Targets {
  private readonly saved: CachedCollection<Saved>;
  private readonly searches: Searches;
  private readonly turns = new Turns();

  constructor(private readonly site: Site) {
    this.saved = new CachedCollection(new Collection(site.store.writer, 'targets', MAX_TARGETS), () => {});
    this.searches = new Searches(site, MAX_TARGETS, (job) => this.inTurn(job));
  }

  async load(): Promise<void> {
    const { entities } = this.site.store;
    await this.saved.load();
    for (const { id } of this.saved.all()) entities.kept.add(id);
    await this.searches.load();
    entities.on('remove', (id) => this.forgetSearch(id));
  }

  async stop(): Promise<void> {
    await this.turns.ended();
    await this.searches.stop();
  }

  all(): Target[] {
    return this.saved.all().map((each) => this.describe(each));
  }

  /** `id` is that of its device. */
  get(id: string): Target | undefined {
    const saved = this.saved.get(id);
    return saved && this.describe(saved);
  }

  /** A device that is a target already stays one target: it takes what is given, and is active again. */
  add(request: NewTarget): Promise<Target> {
    return this.inTurn(async () => {
      const mac = macOf(request);
      const id = `mac:${mac}`;
      const blank = { id, mac, name: '', notes: '', tags: [], createdAt: Date.now() };
      const before = this.saved.get(id) ?? blank;
      const { name = before.name, notes = before.notes, tags = before.tags } = request;
      await this.saved.put({ ...before, name, notes, tags, status: 'active', updatedAt: Date.now() });
      this.site.store.entities.kept.add(id);
      return this.get(id)!;
    });
  }

  change(id: string, change: TargetChange, user?: User): Promise<Target> {
    return this.alter(id, async (saved) => {
      await this.saved.put({ ...saved, ...change, updatedAt: Date.now() });
      if (change.status === 'resolved') await this.searches.end(id, user);
    });
  }

  track(id: string, request: SearchRequest, user?: User): Promise<Target> {
    return this.alter(id, async (saved) => {
      await this.searches.start(saved, request, user);
      await this.saved.put({ ...saved, status: 'active', updatedAt: Date.now() });
    });
  }

  stopTracking(id: string, user?: User): Promise<Target> {
    return this.alter(id, () => this.searches.end(id, user));
  }

  remove(id: string, user?: User): Promise<void> {
    return this.inTurn(async () => {
      await this.searches.forget(id, user);
      if (!(await this.saved.remove(id))) notFound(`target ${id}`);
      this.site.store.entities.kept.delete(id);
    });
  }

  /** Deleting a device deletes its history, and where it was found is part of that. */
  private forgetSearch(id: string): void {
    if (!this.saved.get(id)) return;
    this.inTurn(() => this.searches.forget(id)).catch((error: unknown) =>
      this.site.options.log.warn(`Cannot delete the search for ${id}: ${messageOf(error)}`),
    );
  }

  private describe(saved: Saved): Target {
    const search = this.searches.of(saved.id);
    const status = this.searches.isOpen(saved.id) ? 'tracking' : saved.status;
    return { ...saved, status, ...(search && { search }) };
  }

  private alter(id: string, job: (saved: Saved) => Promise<void>): Promise<Target> {
    return this.inTurn(async () => {
      await job(this.saved.get(id) ?? notFound(`target ${id}`));
      return this.get(id)!;
    });
  }

  /** All targets share one line, as they share the detectors. */
  private inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    return this.turns.take('all', job);
  }
}
