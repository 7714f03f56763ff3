import { decibelsOf, powerOf } from './maths.js';
import type { Station } from './station.js';

/** Rounds open no faster than this. */
const ROUND_MS = 500;
/** The receptions of one packet arrive within this time. */
export const PACKET_SPREAD_MS = 3000;

type Readings = Map<Station, { power: number; count: number; time: number }>;

/**
 * Gathers a target's readings into rounds. A receiver that had not heard it lately joins the open round at once, so a
 * packet whose receptions trickle in is still one round. Only readings decide this, never a timer, so an estimate
 * depends on nothing after its own time.
 */
export class Rounds {
  openedAt = -Infinity;
  private open: Readings = new Map();
  private waiting: Readings = new Map();
  private newcomers = false;
  private repeats = false;

  /** `gapMs` is how long that receiver had not heard the target. */
  add(station: Station, time: number, rssi: number, gapMs: number): void {
    const earlier = this.waiting.get(station);
    const reading = earlier && gapMs <= PACKET_SPREAD_MS ? earlier : { power: 0, count: 0, time };
    reading.power += powerOf(rssi);
    reading.count++;
    this.waiting.set(station, reading);
    if (gapMs > PACKET_SPREAD_MS) this.newcomers = true;
    else this.repeats = true;
  }

  /** Moves waiting readings into a round, if it is time to or no more will come. False if no round has changed. */
  turn(time: number, isLast: boolean): boolean {
    const ageMs = time - this.openedAt;
    const opens = ageMs > PACKET_SPREAD_MS || (this.repeats && (isLast || ageMs >= ROUND_MS));
    if (!opens && !this.newcomers) return false;
    if (opens) {
      this.open = new Map();
      this.openedAt = time;
    }
    for (const [station, reading] of this.waiting) {
      if (this.open.has(station)) continue;
      if (time - reading.time <= 2 * PACKET_SPREAD_MS) this.open.set(station, reading);
      this.waiting.delete(station);
    }
    this.newcomers = false;
    this.repeats = this.waiting.size > 0;
    return true;
  }

  /** The mean power at which a receiver heard the open round, in dB. */
  levelAt(station: Station): number | undefined {
    const reading = this.open.get(station);
    return reading && decibelsOf(reading.power / reading.count);
  }
}
