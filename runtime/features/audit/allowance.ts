import { MINUTE } from '../../model/time.js';

const WINDOW_MS = 10 * MINUTE;
export const MAX_PER_SOURCE = 20;
export const MAX_PER_WINDOW = 200;

/** How many refusals are written down one by one. The rest are only counted, which spares the disk. */
export class Allowance {
  private readonly taken = new Map<string, number>();
  private total = 0;
  private denied = 0;
  private window?: NodeJS.Timeout;

  constructor(private readonly onDenied: (count: number) => void) {}

  take(source: string): boolean {
    this.window ??= setTimeout(() => this.endWindow(), WINDOW_MS).unref();
    const taken = this.taken.get(source) ?? 0;
    if (taken >= MAX_PER_SOURCE || this.total >= MAX_PER_WINDOW) {
      this.denied++;
      return false;
    }
    this.taken.set(source, taken + 1);
    this.total++;
    return true;
  }

  endWindow(): void {
    if (this.denied > 0) this.onDenied(this.denied);
    clearTimeout(this.window);
    this.window = undefined;
    this.taken.clear();
    this.total = this.denied = 0;
  }
}
