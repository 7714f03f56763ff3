import type { Ban, NewBan } from '../../model/api/firewall.js';
import { InputError } from '../../model/errors.js';
import { MINUTE } from '../../model/time.js';
import { Collection } from '../../store/collection.js';
import type { Db } from '../../store/database.js';
import { RangeTable } from '../../support/addresses.js';
import { idOf } from './rule-list.js';

const MAX_BANS = 1000;

/** `endsAt` is on the monotonic clock, so setting the time neither lengthens a ban nor lifts it. */
type RunningBan = Ban & { endsAt: number };

/** Timed bans, which outlast a restart. */
export class Bans {
  private readonly stored: Collection<Ban>;
  private readonly byId = new Map<string, RunningBan>();
  /** Ended, and still in the database. */
  private readonly ended = new Set<string>();
  private tables?: RangeTable<RunningBan>[];

  constructor(db: Db) {
    this.stored = new Collection(db, 'bans', MAX_BANS);
  }

  async load(): Promise<void> {
    for (const ban of await this.stored.all()) {
      // After a start with the clock far behind, a ban runs for its own length at most.
      const leftMs = ban.until - Math.max(ban.since, Date.now());
      this.byId.set(ban.id, { ...ban, endsAt: performance.now() + leftMs });
    }
  }

  /** Newest first. */
  list(): Ban[] {
    this.dropEnded();
    const offsetMs = Date.now() - performance.now();
    return [...this.byId.values()]
      .map(({ endsAt, ...ban }) => ({ ...ban, until: Math.round(endsAt + offsetMs) }))
      .reverse();
  }

  /** One made by hand comes first, since no rule makes an exception to it. */
  find(address: string): Ban | undefined {
    this.tables ??= [false, true].map(
      (automatic) => new RangeTable([...this.byId.values()].filter((ban) => ban.automatic === automatic)),
    );
    const ban = this.tables[0]!.find(address) ?? this.tables[1]!.find(address);
    if (!ban || ban.endsAt > performance.now()) return ban;
    this.dropEnded();
    return this.find(address);
  }

  /** It holds at once, even if the disk is full. When there is no room, the oldest automatic ban gives way. */
  async add({ range, minutes, note }: NewBan, { automatic }: { automatic: boolean }): Promise<Ban> {
    const since = Date.now();
    const ban = { id: idOf(range), range, automatic, note, since, until: since + minutes * MINUTE };
    this.dropEnded();
    if (!this.byId.delete(ban.id) && this.byId.size >= MAX_BANS) this.makeRoom();
    this.byId.set(ban.id, { ...ban, endsAt: performance.now() + minutes * MINUTE });
    this.tables = undefined;
    await this.deleteEnded();
    await this.stored.put(ban);
    return ban;
  }

  /** False if there was no such ban. */
  async lift(id: string): Promise<boolean> {
    if (!this.byId.has(id)) return false;
    this.end(id);
    await this.deleteEnded();
    return true;
  }

  private makeRoom(): void {
    const oldest = [...this.byId.values()].find(({ automatic }) => automatic);
    if (!oldest)
      throw new InputError('limit_reached', `A site keeps at most ${MAX_BANS} bans; lift some first`);
    this.end(oldest.id);
  }

  private dropEnded(): void {
    for (const { id, endsAt } of this.byId.values()) if (endsAt <= performance.now()) this.end(id);
  }

  private end(id: string): void {
    this.byId.delete(id);
    this.ended.add(id);
    this.tables = undefined;
  }

  private deleteEnded(): Promise<void> {
    const ids = [...this.ended];
    this.ended.clear();
    return this.stored.removeMany(ids);
  }
}
