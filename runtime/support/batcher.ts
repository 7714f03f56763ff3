interface Waiting<Item, Result> {
  item: Item;
  resolve: (result: Result) => void;
  reject: (error: unknown) => void;
}

const MAX_BATCH = 4096;

/** Group commit: whatever arrives while one write runs goes into the next, so batches grow with the load. */
export class Batcher<Item, Result = void> {
  private waiting: Waiting<Item, Result>[] = [];
  private draining?: Promise<void>;
  private unfinished = 0;

  /** `write` returns one result per item, or nothing. If it throws, every item of the batch is rejected. */
  constructor(private readonly write: (items: Item[]) => Promise<Result[] | void>) {}

  get backlog(): number {
    return this.unfinished;
  }

  add(item: Item): Promise<Result> {
    this.unfinished++;
    this.draining ??= this.drain();
    return new Promise((resolve, reject) => this.waiting.push({ item, resolve, reject }));
  }

  async idle(): Promise<void> {
    await this.draining;
  }

  private async drain(): Promise<void> {
    await new Promise(setImmediate);
    while (this.waiting.length > 0) {
      const batch = this.waiting.splice(0, MAX_BATCH);
      try {
        const results = await this.write(batch.map(({ item }) => item));
        batch.forEach(({ resolve }, index) => resolve(results?.[index] as Result));
      } catch (error) {
        batch.forEach(({ reject }) => reject(error));
      }
      this.unfinished -= batch.length;
    }
    this.draining = undefined;
  }
}
