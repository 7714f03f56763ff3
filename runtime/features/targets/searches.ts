import type { User } from '../../model/api/accounts.js';
import type { Command } from '../../model/command.js';
import { InputError, messageOf } from '../../model/errors.js';
import type { Place } from '../../model/geo.js';
import type { Search, SearchRequest, Target } from '../../model/target.js';
import { SECOND } from '../../model/time.js';
import { Collection } from '../../store/collection.js';
import { fromRow, type ObservationRow } from '../../store/observation-rows.js';
import { Task } from '../../support/task.js';
import type { Site } from '../site.js';
import { holdsDetectors, startDetectors, stopDetectors } from './detectors.js';
import { addFinding, conclude, hindrancesIn } from './findings.js';

/** The tracker listens this much longer than the detectors measure: the command and their last reports take time. */
const TRAVEL_S = 10;
const UPKEEP_MS = 2 * SECOND;
const IDLE_MS = 3600 * SECOND;

type Saved = { id: string; search: Search };

const runIdOf = (target: string): string => `target:${target}`;

/** Each target's latest search. One lasts as long as its tracking run, which keeps the time over restarts. */
export class Searches {
  private readonly stored: Collection<Saved>;
  private readonly latest = new Map<string, Search>();
  private readonly unsaved = new Set<string>();
  private readonly upkeep: Task;

  /** `inTurn` keeps the upkeep from running in the middle of a start or an end. */
  constructor(
    private readonly site: Site,
    limit: number,
    inTurn: (job: () => Promise<void>) => Promise<void>,
  ) {
    this.stored = new Collection(site.store.writer, 'target searches', limit);
    this.upkeep = new Task(
      async () => {
        await inTurn(() => this.maintain());
        return this.open().length > 0 ? UPKEEP_MS : IDLE_MS;
      },
      (error) => {
        site.options.log.warn(`Cannot save a target's search, and will try again: ${messageOf(error)}`);
        return 30 * SECOND;
      },
    );
  }

  async load(): Promise<void> {
    const { store, commands, tracking } = this.site;
    for (const { id, search } of await this.stored.all()) this.latest.set(id, search);
    for (const { search } of this.open()) {
      const command = search.commandId && (await commands.get(search.commandId));
      if (command) this.noteCommand(command);
    }
    store.observations.on('append', (rows) => this.noteStored(rows));
    commands.on('change', (command) => this.noteCommand(command));
    tracking.runs.on('change', () => this.upkeep.wake());
    this.upkeep.start();
  }

  async stop(): Promise<void> {
    await this.upkeep.stop();
    // A failing disk has been reported, and must not keep the site from closing.
    await this.save().catch(() => undefined);
  }

  of(id: string): Search | undefined {
    const search = this.latest.get(id);
    return search && conclude(search, Date.now());
  }

  isOpen(id: string): boolean {
    return this.latest.has(id) && this.latest.get(id)!.endedAt === undefined;
  }

  async start({ id, mac }: Pick<Target, 'id' | 'mac'>, request: SearchRequest, user?: User): Promise<void> {
    if (this.isOpen(id)) throw new InputError('conflict', `${mac} is being tracked already`);
    const { tracking } = this.site;
    const { forS } = request;
    const run = { targets: { entities: [id] }, forS: forS + TRAVEL_S };
    const { startedAt, by } = await tracking.runs.start(run, user?.username, runIdOf(id));
    const search: Search = {
      ...{ startedAt, endsAt: startedAt + forS * SECOND, forS, by },
      detectors: [],
      hindrances: tracking.methods.length > 0 ? [] : [{ code: 'no_tracker' }],
    };
    this.latest.set(id, search);
    if (this.open().some((other) => holdsDetectors(other.search)))
      search.hindrances.push({ code: 'occupied' });
    else await startDetectors(this.site, { id, mac, search }, request, user);
    this.changed(id);
    await this.save();
  }

  /** Does nothing if no search is open. */
  async end(id: string, user?: User): Promise<void> {
    if (!this.isOpen(id)) return;
    const search = this.latest.get(id)!;
    await this.site.tracking.runs.stop(runIdOf(id));
    if (search.detectors.length > 0) this.site.tracking.conclude(id);
    search.endedAt = Math.min(Date.now(), search.endsAt + TRAVEL_S * SECOND);
    await stopDetectors(this.site, search, user);
    this.changed(id);
    await this.save();
  }

  async forget(id: string, user?: User): Promise<void> {
    await this.end(id, user);
    if (this.latest.delete(id)) await this.stored.remove(id);
  }

  private open(): Saved[] {
    return [...this.latest].filter(([id]) => this.isOpen(id)).map(([id, search]) => ({ id, search }));
  }

  private noteCommand(command: Command): void {
    const { id, search } = this.open().find((each) => each.search.commandId === command.id) ?? {};
    if (!id || !search) return;
    // A late answer takes back a timeout.
    const others = search.hindrances.filter(({ detector }) => detector === undefined);
    search.hindrances = [...others, ...hindrancesIn(command)];
    this.changed(id);
  }

  private noteStored(rows: ObservationRow[]): void {
    for (const row of rows) {
      const search = this.latest.get(row.entity ?? '');
      if (search && addFinding(search, fromRow(row), this.placeOf)) this.changed(row.entity!);
    }
  }

  private readonly placeOf = (detector: string): Place | undefined => {
    const receiver = this.site.tracking.receivers().find(({ id }) => id === detector);
    return receiver && { lat: receiver.lat, lon: receiver.lon };
  };

  /** An open search is saved at the upkeep's own pace. */
  private changed(id: string): void {
    this.unsaved.add(id);
    if (!this.isOpen(id)) this.upkeep.wake();
  }

  private async maintain(): Promise<void> {
    const running = new Set(this.site.tracking.runs.all().map(({ id }) => id));
    for (const { id } of this.open()) if (!running.has(runIdOf(id))) await this.end(id);
    await this.save();
  }

  private async save(): Promise<void> {
    const ids = [...this.unsaved].filter((id) => this.latest.has(id));
    this.unsaved.clear();
    try {
      if (ids.length > 0) await this.stored.put(...ids.map((id) => ({ id, search: this.latest.get(id)! })));
    } catch (error) {
      for (const id of ids) this.unsaved.add(id);
      throw error;
    }
  }
}
