import { SECOND } from '../../../model/time.js';
import type { Signal } from '../../../model/tracking.js';
import type { HeardSignal } from './messages.js';

/** How long a signal waits for the other receptions of its packet, which come by routes of their own. */
export const GATHER_MS = 2 * SECOND;
/** A flood, such as a replay, is not held up: past this many, the oldest go on at once. */
const MAX_WAITING = 40_000;

interface Batch {
  id: number;
  dueAt: number;
  signals: HeardSignal[];
}

interface Waiting {
  signals: HeardSignal[];
  /** When each packet was first heard. */
  packets: Map<string, number>;
}

/**
 * Holds signals for a moment, then gives them in time order. Each target goes by its own signals' times, so
 * back-dated ones fare as live ones do. The times passed in are monotonic.
 */
export class Gatherer {
  private readonly batches: Batch[] = [];
  private readonly byTarget = new Map<string, Waiting>();
  private size = 0;

  constructor(private readonly gatherMs = GATHER_MS) {}

  /** When `release` next has something to give. */
  get dueAt(): number | undefined {
    return this.size > MAX_WAITING ? 0 : this.batches[0]?.dueAt;
  }

  add(id: number, signals: HeardSignal[], now: number): void {
    this.batches.push({ id, dueAt: now + this.gatherMs, signals });
    this.size += signals.length;
    for (const signal of signals) {
      let waiting = this.byTarget.get(signal.target);
      if (!waiting) this.byTarget.set(signal.target, (waiting = { signals: [], packets: new Map() }));
      waiting.signals.push(signal);
      if (signal.packet === undefined) continue;
      // Receptions are dated on arrival, but were made at one moment.
      const firstHeard = waiting.packets.get(signal.packet) ?? Infinity;
      if (Math.abs(signal.time - firstHeard) <= 2 * GATHER_MS) signal.time = firstHeard;
      else waiting.packets.set(signal.packet, signal.time);
    }
  }

  forget(target: string): void {
    this.byTarget.delete(target);
  }

  /** The oldest batch's signals, with those that came since and are no newer than they. Call at `dueAt`. */
  release(): { id: number; signals: Signal[] } {
    const { id, signals } = this.batches.shift()!;
    this.size -= signals.length;
    const newest = new Map<string, number>();
    for (const { target, time } of signals) newest.set(target, Math.max(time, newest.get(target) ?? time));
    const due = [...newest].flatMap(([target, time]) => this.take(target, time));
    return { id, signals: due.sort((a, b) => a.time - b.time) };
  }

  private take(target: string, upTo: number): Signal[] {
    const waiting = this.byTarget.get(target);
    if (!waiting) return [];
    const due = waiting.signals.filter(({ time }) => time <= upTo);
    waiting.signals = waiting.signals.filter(({ time }) => time > upTo);
    if (waiting.signals.length === 0) this.byTarget.delete(target);
    else for (const { packet } of due) if (packet !== undefined) waiting.packets.delete(packet);
    return due;
  }
}
