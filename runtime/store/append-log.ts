import { EventEmitter } from 'node:events';

const MAX_TAIL_ENTRIES = 16_384;
const MAX_TAIL_BYTES = 4 * 1024 * 1024;
const TRIMMED_SHARE = 0.9;

/** A table that is read in the order written. Its newest entries stay in memory for readers that keep up. */
export abstract class AppendLog<Entry extends { seq: number }> extends EventEmitter<{ append: [Entry[]] }> {
  /** Each running reader says how far it has read. */
  readonly readers = new Set<{ readonly readSeq: number | undefined }>();
  private tail: Entry[] = [];
  private tailBytes = 0;
  /** Every entry after this one is in the tail. */
  private beforeTail = 0;

  constructor() {
    super();
    this.setMaxListeners(0);
  }

  get lastSeq(): number {
    return this.tail.at(-1)?.seq ?? this.beforeTail;
  }

  /** How many entries the slowest running reader has yet to read. */
  protected get lag(): number {
    return Math.max(0, ...[...this.readers].map(({ readSeq = this.lastSeq }) => this.lastSeq - readSeq));
  }

  async readAfter(seq: number, limit: number): Promise<Entry[]> {
    if (seq < this.beforeTail) return this.readStored(seq, limit);
    const start = this.tail.findLastIndex((entry) => entry.seq <= seq) + 1;
    return this.tail.slice(start, start + limit);
  }

  /** For when stored entries have been deleted. */
  dropTail(): void {
    this.startAfter(this.lastSeq);
  }

  protected abstract readStored(afterSeq: number, limit: number): Promise<Entry[]>;
  protected abstract bytesOf(entry: Entry): number;

  protected startAfter(seq: number): void {
    this.beforeTail = seq;
    this.tail = [];
    this.tailBytes = 0;
  }

  /** Call after the commit. */
  protected announce(entries: Entry[]): void {
    if (entries.length === 0) return;
    for (const entry of entries) {
      this.tail.push(entry);
      this.tailBytes += this.bytesOf(entry);
    }
    if (this.tail.length > MAX_TAIL_ENTRIES || this.tailBytes > MAX_TAIL_BYTES) this.trimTail();
    this.emit('append', entries);
  }

  /** Leaves some room, since trimming moves every entry that stays. */
  private trimTail(): void {
    const [maxEntries, maxBytes] = [MAX_TAIL_ENTRIES * TRIMMED_SHARE, MAX_TAIL_BYTES * TRIMMED_SHARE];
    let excess = 0;
    while (this.tail.length - excess > maxEntries || this.tailBytes > maxBytes) {
      this.tailBytes -= this.bytesOf(this.tail[excess++]!);
    }
    this.beforeTail = this.tail.splice(0, excess).at(-1)!.seq;
  }
}
