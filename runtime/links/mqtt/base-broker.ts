import { EventEmitter } from 'node:events';
import { backoffMs } from '../../support/backoff.js';
import type { LinkStatus } from '../link.js';
import type { BrokerEvents } from './broker.js';
import { InFlight } from './in-flight.js';
import { Subscriptions } from './subscriptions.js';

const RETRY = { firstMs: 500, maxMs: 30_000 };
/** How long `stop` waits for commits under way, so that their messages are acknowledged and not sent again. */
const STOP_GRACE_MS = 2000;

/** The life cycle that both brokers share: start once, retry with growing pauses, report, stop once. */
export abstract class BaseBroker extends EventEmitter<BrokerEvents> {
  status: LinkStatus = { state: 'disconnected' };

  protected readonly subscriptions = new Subscriptions();
  protected readonly inFlight = new InFlight();
  protected stopped = false;
  /** In a row; it sets the next pause. */
  protected failures = 0;

  private opening?: Promise<void>;
  private stopping?: Promise<void>;
  private retryTimer?: NodeJS.Timeout;

  start(): void {
    if (this.opening || this.stopped) return;
    this.attempt();
    this.setStatus({ state: 'connecting' });
  }

  stop(): Promise<void> {
    this.stopped = true;
    return (this.stopping ??= this.shutDown());
  }

  /** One attempt to listen or to connect. It may reject, or call `retryLater` at any time afterwards. */
  protected abstract open(): Promise<void>;

  protected abstract close(): Promise<void>;

  /** Words for what made `open` reject. */
  protected abstract explain(error: unknown): string;

  protected retryLater(detail: string): void {
    if (this.stopped) return;
    this.retryTimer = setTimeout(() => this.attempt(), backoffMs(++this.failures, RETRY));
    this.setStatus({ state: 'disconnected', detail });
  }

  protected setStatus(status: LinkStatus): void {
    if (status.state === this.status.state && status.detail === this.status.detail) return;
    this.status = status;
    this.emit('status', status);
  }

  private attempt(): void {
    this.opening = this.open().catch((error) => this.retryLater(this.explain(error)));
  }

  private async shutDown(): Promise<void> {
    clearTimeout(this.retryTimer);
    await this.opening;
    await this.inFlight.settled(STOP_GRACE_MS);
    await this.close();
    this.setStatus({ state: 'disconnected' });
  }
}
