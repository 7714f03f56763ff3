/** Counts events over the last 60 slots of time, on the monotonic clock. */
export class RateMeter {
  private readonly counts: number[] = new Array<number>(60).fill(0);
  private slot: number;

  constructor(private readonly slotMs: number) {
    this.slot = Math.floor(performance.now() / slotMs);
  }

  add(count: number): void {
    this.advance();
    this.counts[this.counts.length - 1]! += count;
  }

  /** Oldest first. */
  history(): number[] {
    this.advance();
    return [...this.counts];
  }

  total(): number {
    return this.history().reduce((sum, count) => sum + count);
  }

  private advance(): void {
    const slot = Math.floor(performance.now() / this.slotMs);
    if (slot === this.slot) return;
    const passed = Math.min(slot - this.slot, this.counts.length);
    this.counts.copyWithin(0, passed).fill(0, -passed);
    this.slot = slot;
  }
}
