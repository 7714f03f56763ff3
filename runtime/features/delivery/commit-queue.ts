import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import type { Submission } from '../../store/observation-log.js';
import type { Site } from '../site.js';

export interface CommitListener<Item> {
  onCommitted(item: Item): void;
  /** The items are kept and tried again. */
  onFailure(error: unknown): void;
}

const RETRY_MS = SECOND;
/** Readers of the logs pause while the disk fails. Other senders do not, so they need a bound. */
const MAX_WAITING = 100_000;

/** Takes items to the store in groups, and keeps trying while the disk fails, so that no checkpoint passes them. */
export class CommitQueue<Item extends { submissions: Submission[] }> {
  private group?: Item[];
  private waiting = 0;
  private stopped = false;

  constructor(
    private readonly opening: Promise<Site>,
    private readonly listener: CommitListener<Item>,
  ) {}

  add(item: Item): void {
    if (this.waiting >= MAX_WAITING)
      throw new InputError('store_busy', `${MAX_WAITING} messages are waiting for the store already`);
    this.waiting++;
    if (!this.group) void this.commit((this.group = []));
    this.group.push(item);
  }

  stop(): void {
    this.stopped = true;
  }

  private async commit(group: Item[]): Promise<void> {
    await nextTurn();
    this.group = undefined;
    const submissions = group.flatMap((item) => item.submissions);
    for (;;) {
      try {
        await (await this.opening).store.observations.add(submissions);
        break;
      } catch (error) {
        if (this.stopped) return;
        this.listener.onFailure(error);
        await sleep(RETRY_MS);
      }
    }
    this.waiting -= group.length;
    group.forEach((item) => this.listener.onCommitted(item));
  }
}
