import { MINUTE, SECOND } from '../../model/time.js';
import type { AppendLog } from '../../store/append-log.js';
import { loadCursor, saveCursor } from '../../store/cursors.js';
import type { Store } from '../../store/store.js';
import { Task } from '../../support/task.js';
import { Ledger, SWEEP_MS, type Ticket } from './ledger.js';

export interface FollowerOptions<Entry extends { seq: number }> {
  store: Store;
  log: AppendLog<Entry>;
  /** Names the saved cursor. */
  name: string;
  patienceMs: number;
  /** Goes on while the store is overloaded or failing. For a log whose entries do not lead back to the store. */
  urgent?: boolean;
  accepts(entry: Entry): boolean;
  /** `replay` says that the entry may have been delivered before. */
  deliver(entry: Entry, ticket: Ticket, replay: boolean): void;
  onError(error: unknown): void;
}

/** Few enough that the database's replies are served between turns. */
const ENTRIES_PER_TURN = 128;
const ENTRIES_PER_PAGE = 2048;
const SAVE_EVERY_SWEEPS = (2 * SECOND) / SWEEP_MS;

/** Gives a new reader a cursor at the end of the log, and returns where any reader stands. */
export async function openCursor(store: Store, name: string, log: { lastSeq: number }): Promise<number> {
  const end = log.lastSeq;
  const saved = await loadCursor(store.writer, name);
  if (saved === undefined) await saveCursor(store.writer, name, end);
  return saved ?? end;
}

/** Delivers a log into a flow, at least once: from its saved checkpoint, which trails what is still on its way. */
export class Follower<Entry extends { seq: number }> {
  readonly ledger: Ledger;
  private readonly reading: Task;
  private readonly sweeping: Task;
  private readonly wake = (): void => this.reading.wake();
  private readonly replayUpTo: number;
  private readonly unsent: Entry[] = [];
  private nextPage?: Promise<void>;
  private position?: number;
  private saved?: number;
  private sweeps = 0;

  constructor(private readonly options: FollowerOptions<Entry>) {
    const retry = (error: unknown): number => {
      options.onError(error);
      return 5 * SECOND;
    };
    this.ledger = new Ledger(options.patienceMs);
    this.reading = new Task(() => this.deliverNext(), retry);
    this.sweeping = new Task(() => this.sweep(), retry);
    this.replayUpTo = options.log.lastSeq;
  }

  get readSeq(): number | undefined {
    return this.unsent.at(-1)?.seq ?? this.position;
  }

  start(): void {
    this.options.log.on('append', this.wake).readers.add(this);
    this.reading.start();
    this.sweeping.start();
  }

  /** Whatever was on its way is delivered again by the next follower of the same name. */
  async stop(): Promise<void> {
    this.options.log.off('append', this.wake).readers.delete(this);
    await Promise.all([this.reading.stop(), this.sweeping.stop()]);
    await this.saveCheckpoint().catch((error: unknown) => this.options.onError(error));
  }

  private async deliverNext(): Promise<number> {
    const { store, log, name } = this.options;
    this.position ??= this.saved = await openCursor(store, name, log);
    if ((store.observations.busy && !this.options.urgent) || this.ledger.full) return 5;

    await this.readAhead();
    if (this.reading.stopping) return 0;
    const entries = this.unsent.splice(0, ENTRIES_PER_TURN);
    for (const entry of entries) {
      this.position = entry.seq;
      if (this.options.accepts(entry)) {
        this.options.deliver(entry, this.ledger.issue(entry.seq), entry.seq <= this.replayUpTo);
      }
    }
    return entries.length > 0 ? 0 : MINUTE;
  }

  /** Asks for the next page while this one is being sent, since a read may have to wait for a commit. */
  private async readAhead(): Promise<void> {
    if (this.unsent.length <= ENTRIES_PER_PAGE / 2 && !this.nextPage) {
      this.nextPage = this.options.log
        .readAfter(this.readSeq!, ENTRIES_PER_PAGE)
        .then((page) => void this.unsent.push(...page))
        .finally(() => (this.nextPage = undefined));
      // A failure is met, and reported, by the read that is awaited.
      this.nextPage.catch(() => undefined);
    }
    if (this.unsent.length === 0) await this.nextPage;
  }

  private async sweep(): Promise<number> {
    this.ledger.sweep();
    if (++this.sweeps % SAVE_EVERY_SWEEPS === 0) await this.saveCheckpoint();
    return SWEEP_MS;
  }

  private async saveCheckpoint(): Promise<void> {
    const open = this.ledger.oldestOpenSeq;
    const checkpoint = open === undefined ? this.position : open - 1;
    if (checkpoint === undefined || checkpoint === this.saved) return;
    await saveCursor(this.options.store.writer, this.options.name, checkpoint);
    this.saved = checkpoint;
  }
}
