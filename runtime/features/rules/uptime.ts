import type { SourceStatus } from '../../model/api/status.js';
import { MINUTE } from '../../model/time.js';
import type { Clocks } from '../alarms/board.js';

const CLOCK_JUMP_MS = MINUTE;

/** For how long the gateway has been able to hear its devices. Silence counts only within that. */
export class Uptime {
  private clockOffset: number;
  private steadySince: number;
  private lastDownAt = new Map<string, number>();

  constructor(readonly clocks: Clocks) {
    this.steadySince = clocks.monotonic();
    this.clockOffset = clocks.wall() - this.steadySince;
  }

  /** Since the start, or since the wall clock was last set. */
  steadyMs(): number {
    const now = this.clocks.monotonic();
    const offset = this.clocks.wall() - now;
    if (Math.abs(offset - this.clockOffset) > CLOCK_JUMP_MS) this.steadySince = now;
    this.clockOffset = offset;
    return now - this.steadySince;
  }

  /** Since the input was last down or silent. Infinite for one that never was. */
  linkMs(name = ''): number {
    return this.clocks.monotonic() - (this.lastDownAt.get(name) ?? -Infinity);
  }

  /** Call about once a second. */
  note(sources: SourceStatus[]): void {
    this.steadyMs();
    const before = this.lastDownAt;
    this.lastDownAt = new Map(sources.map(({ name }) => [name, before.get(name) ?? -Infinity]));
    for (const { name, state } of sources) {
      if (state !== 'connected') this.noteOutage(name);
    }
  }

  noteOutage(name: string): void {
    this.lastDownAt.set(name, this.clocks.monotonic());
  }
}
