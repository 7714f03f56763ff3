import { MAX_IN_FLIGHT, MAX_IN_FLIGHT_BYTES } from './limits.js';

/**
 * Counts the messages that are read but not yet stored. All connections of a broker share one, so a sender that
 * reconnects and repeats itself while the disk is stalled gains no new allowance.
 */
export class InFlight {
  private count = 0;
  private bytes = 0;
  private readonly waiting = new Set<() => void>();
  private onEmpty?: () => void;

  get full(): boolean {
    return this.count >= MAX_IN_FLIGHT || this.bytes >= MAX_IN_FLIGHT_BYTES;
  }

  add(bytes: number): void {
    this.count++;
    this.bytes += bytes;
  }

  remove(bytes: number): void {
    this.count--;
    this.bytes -= bytes;
    if (this.count === 0) this.onEmpty?.();
    if (this.waiting.size === 0 || this.full) return;
    // Not at once: the rest of this commit is about to make more room.
    for (const resume of this.waiting) setImmediate(resume);
    this.waiting.clear();
  }

  /** Calls `resume` once, when there is room again. */
  awaitRoom(resume: () => void): void {
    this.waiting.add(resume);
  }

  cancel(resume: () => void): void {
    this.waiting.delete(resume);
  }

  /** Resolves when nothing is in flight and the acknowledgements have been written, or after `timeoutMs`. */
  async settled(timeoutMs: number): Promise<void> {
    if (this.count > 0) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.onEmpty = resolve;
        timer = setTimeout(resolve, timeoutMs);
      });
      clearTimeout(timer);
    }
    await new Promise(setImmediate);
  }
}
