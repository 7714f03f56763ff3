import { PACKET_SPREAD_MS } from './rounds.js';

/** A receiver that is quiet for longer has lost the target, or is off. */
export const LONGEST_REST_MS = 30_000;
/** A report may come this much later than the last rest foretells. */
const SLACK = 1.5;

/** When one receiver reports one target. */
export class Rhythm {
  private restMs = 0;
  private restedAt = -Infinity;

  /** Notes a report that ends a gap, within which `othersSpoke` or not. */
  note(time: number, gapMs: number, othersSpoke: boolean): void {
    if (gapMs > PACKET_SPREAD_MS) {
      this.restMs = othersSpoke && gapMs <= LONGEST_REST_MS ? gapMs : 0;
      this.restedAt = time;
    } else if (time - this.restedAt > this.restMs) this.restMs = 0;
  }

  /** How long it can be expected to leave the word to the others; 0 if it does not. */
  get turnMs(): number {
    return SLACK * this.restMs;
  }
}
