import type { Site } from '../../../features/site.js';
import { messageOf } from '../../../model/errors.js';
import { isScanner } from '../../../model/presence.js';
import { fromRow, type ObservationRow } from '../../../store/observation-rows.js';
import type { Feed } from '../../live-socket.js';
import { realtimeOf } from './statistics.js';
import { deviceIdOf } from './values.js';

/** A batch may be stored in more than one commit. */
const GATHER_MS = 250;

/** An event for each batch that is stored, and then the new counts. */
export class BatchFeed implements Feed {
  private readonly batches = new Map<number | null, { device_id: string; count: number }>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly site: Site,
    private readonly send: (message: object) => void,
  ) {}

  start(): void {
    this.site.store.observations.on('append', this.onAppend);
  }

  stop(): void {
    this.site.store.observations.off('append', this.onAppend);
    clearTimeout(this.timer);
  }

  private readonly onAppend = (rows: ObservationRow[]): void => {
    for (const row of rows) {
      const batch = this.batches.get(row.frame);
      if (batch && row.kind === 'sighting') batch.count++;
      if (row.kind === 'identity' && isScanner(row.entity ?? undefined) && !fromRow(row).secondHand)
        this.batches.set(row.frame, { device_id: deviceIdOf(row.entity!), count: 0 });
    }
    if (this.batches.size > 0) this.timer ??= setTimeout(() => this.announce(), GATHER_MS);
  };

  private announce(): void {
    const { counts } = this.site.presence;
    const timestamp = counts.zone.isoString(Date.now());
    for (const batch of this.batches.values()) this.send({ type: 'detection_event', timestamp, ...batch });
    this.batches.clear();
    this.timer = undefined;
    realtimeOf(counts).then(
      (data) => this.send({ type: 'stats_update', timestamp, data }),
      (error: unknown) => this.site.options.log.warn(`Cannot announce the counts: ${messageOf(error)}`),
    );
  }
}
