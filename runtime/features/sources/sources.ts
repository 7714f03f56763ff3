import type { SourceStatus } from '../../model/api/status.js';
import { MINUTE } from '../../model/time.js';
import type { Store } from '../../store/store.js';
import { RateMeter } from '../../support/rate-meter.js';

export interface Source {
  readonly status: SourceStatus;
}

/** The inputs that feed a site. */
export class Sources {
  readonly running = new Set<Source>();
  private readonly rate = new RateMeter(MINUTE);

  constructor(store: Store) {
    store.journal.on('append', (frames) => this.rate.add(frames.length));
  }

  statuses(): SourceStatus[] {
    return [...this.running].map(({ status }) => status).sort((a, b) => a.name.localeCompare(b.name));
  }

  framesPerMinute(): number[] {
    return this.rate.history();
  }
}
