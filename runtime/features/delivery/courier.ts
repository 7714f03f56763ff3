import { messageOf } from '../../model/errors.js';
import { MINUTE, SECOND } from '../../model/time.js';
import type { Outbox, Parcel } from '../../store/outbox.js';
import { backoffMs, type BackoffPolicy } from '../../support/backoff.js';
import { Task } from '../../support/task.js';

export interface CourierOptions<Body> {
  outbox: Outbox;
  destination: string;
  /** How many may be under way at once. Above 1, the transport itself must keep them in order. */
  window: number;
  /** Resolves once the other side has it. After a rejection it is tried again. */
  deliver(parcel: Parcel<Body>): Promise<void>;
  /** Called after each attempt, with the cause if it failed. */
  onProgress(failure?: string): void;
  /** The pause after `failures` failures in a row. By default it doubles from a second to half a minute. */
  pauseMs?(failures: number, error: unknown): number;
}

const RETRY: BackoffPolicy = { firstMs: SECOND, maxMs: 30 * SECOND };

/** Empties one destination's outbox, in order and at least once. */
export class Courier<Body> {
  private readonly task = new Task(
    () => this.deliverNext(),
    (error) => {
      this.options.onProgress(messageOf(error));
      this.failures++;
      return this.options.pauseMs?.(this.failures, error) ?? backoffMs(this.failures, RETRY);
    },
  );
  private readonly onAdd = (destination: string): void => {
    if (destination === this.options.destination) this.task.wake();
  };
  private failures = 0;

  constructor(private readonly options: CourierOptions<Body>) {}

  start(): void {
    this.options.outbox.on('add', this.onAdd);
    this.task.start();
  }

  /** For when the destination is known to be back. */
  retryNow(): void {
    this.failures = 0;
    this.task.retryNow();
  }

  async stop(): Promise<void> {
    this.options.outbox.off('add', this.onAdd);
    await this.task.stop();
  }

  private async deliverNext(): Promise<number> {
    const { outbox, destination, window } = this.options;
    const parcels = await outbox.oldest<Body>(destination, window);
    if (parcels.length === 0) return MINUTE;

    const results = await Promise.allSettled(parcels.map((parcel) => this.options.deliver(parcel)));
    await outbox.remove(
      parcels.filter((_parcel, index) => results[index]!.status === 'fulfilled').map(({ seq }) => seq),
    );
    const failure = results.find((result) => result.status === 'rejected');
    if (failure) throw failure.reason;
    this.failures = 0;
    this.options.onProgress();
    return 0;
  }
}
