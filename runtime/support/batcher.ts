import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

interface Batch<Item> {
  items: Item[];
  written: Promise<void>;
}

const MAX_BATCH = 16_384;

/** Group commit: whatever arrives while one write runs goes into the next, so batches grow with the load. */
export class Batcher<Item> {
  /** Of the batch that was written last. */
  lastSize = 0;
  private filling?: Batch<Item>;
  private last: Promise<unknown> = Promise.resolve();
  private unwritten = 0;

  /** `gather` resolves when the items so far should be written. */
  constructor(
    private readonly write: (items: Item[]) => Promise<void>,
    private readonly gather: () => Promise<unknown> = () => nextTurn(),
  ) {}

  get backlog(): number {
    return this.unwritten;
  }

  /** Settles as the write of the item's batch does. */
  add(item: Item): Promise<void> {
    if (!this.filling || this.filling.items.length >= MAX_BATCH) this.filling = this.nextBatch();
    this.filling.items.push(item);
    this.unwritten++;
    return this.filling.written;
  }

  async idle(): Promise<void> {
    while (this.unwritten > 0) await this.last;
  }

  private nextBatch(): Batch<Item> {
    const items: Item[] = [];
    const written = this.last
      .then(() => this.gather())
      .then(() => {
        if (this.filling?.items === items) this.filling = undefined;
        this.lastSize = items.length;
        return this.write(items);
      })
      .finally(() => (this.unwritten -= items.length));
    this.last = written.catch(() => undefined);
    return { items, written };
  }
}

/** For `gather`: waits while `condition` holds, but no longer than `maxMs`. */
export async function waitWhile(condition: () => boolean, maxMs: number): Promise<void> {
  const deadline = performance.now() + maxMs;
  await nextTurn();
  while (condition() && performance.now() < deadline) await sleep(2);
}
