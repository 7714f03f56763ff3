import type { Site } from '../../../features/site.js';
import { messageOf } from '../../../model/errors.js';
import { MINUTE, SECOND } from '../../../model/time.js';
import { Task } from '../../../support/task.js';
import type { Feed } from '../../live-socket.js';
import { realtimeOf } from './statistics.js';
import { deviceIdOf } from './values.js';

/** An event for each batch that is stored, and then the new counts, at most once a second. */
export class BatchFeed implements Feed {
  private readonly counting: Task;
  private isStale = false;

  constructor(
    private readonly site: Site,
    private readonly send: (message: object) => void,
  ) {
    this.counting = new Task(
      () => this.sendCounts(),
      (error) => {
        site.options.log.warn(`Cannot announce the counts: ${messageOf(error)}`);
        return MINUTE;
      },
    );
  }

  start(): void {
    this.site.presence.arrivals.on('batch', this.onBatch);
    this.counting.start();
  }

  stop(): void {
    this.site.presence.arrivals.off('batch', this.onBatch);
    void this.counting.stop();
  }

  private readonly onBatch = (scanner: string, count: number): void => {
    this.announce('detection_event', { device_id: deviceIdOf(scanner), count });
    this.isStale = true;
  };

  private async sendCounts(): Promise<number> {
    if (!this.isStale) return SECOND;
    this.isStale = false;
    this.announce('stats_update', { data: await realtimeOf(this.site.presence.counts) });
    return SECOND;
  }

  private announce(type: string, fields: object): void {
    this.send({ type, timestamp: this.site.presence.counts.zone.isoString(Date.now()), ...fields });
  }
}
