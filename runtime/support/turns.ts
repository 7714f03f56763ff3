/** Runs the work for each key in order, one piece at a time. Different keys do not wait for each other. */
export class Turns {
  private readonly ends = new Map<string, Promise<void>>();

  take<Value>(key: string, work: () => Promise<Value>): Promise<Value> {
    const outcome = (this.ends.get(key) ?? Promise.resolve()).then(work);
    const end = Promise.allSettled([outcome]).then(() => {
      if (this.ends.get(key) === end) this.ends.delete(key);
    });
    this.ends.set(key, end);
    return outcome;
  }

  /** Whether work for this key runs or waits. */
  has(key: string): boolean {
    return this.ends.has(key);
  }

  /** Resolves when all the work so far has ended. */
  async ended(): Promise<void> {
    await Promise.all(this.ends.values());
  }
}
