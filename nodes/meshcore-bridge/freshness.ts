import type { LinkStatus } from '../../runtime/links/link.js';
import type { IncomingMessage } from '../../runtime/links/mqtt/broker.js';

/** Tells the commands that were sent just now from those that a broker or a client had kept. */
export class Freshness {
  /** On the monotonic clock. Infinite while the broker is away. */
  private freshFrom: number;

  /** A broker that is up already has outlived a deploy, and has no backlog. */
  constructor(
    private readonly settleMs: number,
    { state }: LinkStatus,
  ) {
    this.freshFrom = state === 'connected' ? 0 : Infinity;
  }

  follow({ state }: LinkStatus): void {
    this.freshFrom =
      state === 'connected' ? Math.min(this.freshFrom, performance.now() + this.settleMs) : Infinity;
  }

  /** Why it is stale, if it is. */
  objectionTo({ retained }: IncomingMessage): string | undefined {
    if (retained) return 'It was retained by the broker, so it may be old';
    return performance.now() < this.freshFrom
      ? 'It came as the broker connected, so it may be old'
      : undefined;
  }
}
