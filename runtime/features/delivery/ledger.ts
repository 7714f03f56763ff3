import { randomBytes } from 'node:crypto';
import { HOUR } from '../../model/time.js';

export const SWEEP_MS = 250;

/** A message between two nodes is held by neither, but is delivered before two sweeps have passed. */
const SWEEPS_IN_TRANSIT = 2;
/** A node that never reports a message done must not hold the checkpoint for ever. */
const LONGEST_HOLD_SWEEPS = HOUR / SWEEP_MS;
const MAX_OPEN_TICKETS = 50_000;

/** Follows one log entry, and every message made from it, through a flow. */
export class Ticket {
  private holders = 0;
  private idleSweeps = 0;
  private concluded = false;

  constructor(
    readonly key: string,
    readonly seq: number,
  ) {}

  /** A node has taken one of its messages. */
  hold(): void {
    this.holders++;
    this.idleSweeps = 0;
  }

  release(): void {
    this.holders = Math.max(0, this.holders - 1);
    this.idleSweeps = 0;
  }

  /** It has reached the store, or proved to hold nothing for it. */
  conclude(): void {
    this.concluded = true;
  }

  /** Counts one sweep, and says whether the flow has finished with it. */
  sweep(patienceSweeps: number): boolean {
    const needed = this.holders > 0 ? LONGEST_HOLD_SWEEPS : this.concluded ? 0 : patienceSweeps;
    return ++this.idleSweeps >= Math.max(needed, SWEEPS_IN_TRANSIT);
  }
}

/** The log entries that are still on their way through a flow, which a checkpoint must not pass. */
export class Ledger {
  /** A message left from before a redeploy must not be taken for the replay of its entry. */
  private readonly run = randomBytes(4).toString('hex');
  private readonly open = new Map<string, Ticket>();

  /**
   * `patienceMs` is how long to wait for an entry that no node holds and that has not concluded. The flow has most
   * likely dropped it, but a Function node may be keeping it without saying so.
   */
  constructor(private readonly patienceMs: number) {}

  get full(): boolean {
    return this.open.size >= MAX_OPEN_TICKETS;
  }

  get oldestOpenSeq(): number | undefined {
    return this.open.values().next().value?.seq;
  }

  /** Entries are issued in log order. */
  issue(seq: number): Ticket {
    const ticket = new Ticket(`${this.run}.${seq}`, seq);
    this.open.set(ticket.key, ticket);
    return ticket;
  }

  find(key: string): Ticket | undefined {
    return this.open.get(key);
  }

  sweep(): void {
    // A flow that drops everything must not slow the log down, so patience ends when room runs short.
    const patienceSweeps = this.open.size > MAX_OPEN_TICKETS / 2 ? 0 : this.patienceMs / SWEEP_MS;
    for (const ticket of this.open.values()) {
      if (ticket.sweep(patienceSweeps)) this.open.delete(ticket.key);
    }
  }
}
