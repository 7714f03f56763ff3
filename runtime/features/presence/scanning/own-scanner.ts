import { EventEmitter } from 'node:events';
import { bleAdapter } from '../../../links/ble/adapter.js';
import { listenFor } from '../../../links/ble/listen.js';
import type { LinkStatus } from '../../../links/link.js';
import type { SourceStatus } from '../../../model/api/status.js';
import { messageOf } from '../../../model/errors.js';
import { scannerEntity } from '../../../model/presence.js';
import { SECOND } from '../../../model/time.js';
import { RateMeter } from '../../../support/rate-meter.js';
import { Task } from '../../../support/task.js';
import type { Site } from '../../site.js';
import type { Source } from '../../sources/sources.js';
import { batchesOf, type OutgoingBatch } from './batches.js';
import { type Heard, Scan } from './scan.js';

export interface ScannerSettings {
  /** Its id among the site's sources, and its name there. */
  source: { id: string; name: string };
  scannerId: string;
  name?: string;
  location?: string;
  listenMs: number;
  sleepMs: number;
  floorDbm: number;
}

/** The gateway's own Bluetooth as a scanner: it listens, reports and sleeps. As a source, it shows on the overview. */
export class OwnScanner extends EventEmitter<{ batch: [OutgoingBatch]; change: [] }> implements Source {
  readonly entity: string;
  /** In the last scan. Absent before the first, and after a failure. */
  devices?: number;
  private readonly task = new Task(
    () => this.scanOnce(),
    (error) => this.fail(error),
  );
  private readonly stopping = new AbortController();
  private readonly rate = new RateMeter(SECOND);
  private release?: () => void;
  private listening = false;
  private failure?: string;
  private lastBatchAt: number | null = null;

  constructor(
    private readonly site: Site,
    private readonly settings: ScannerSettings,
  ) {
    super();
    this.entity = scannerEntity(settings.scannerId);
  }

  get status(): SourceStatus {
    return {
      ...this.settings.source,
      address: 'Bluetooth',
      topics: [],
      ...(this.failure ? { state: 'disconnected', detail: this.failure } : bleAdapter.status),
      lastFrameAt: this.lastBatchAt,
      framesPerMinute: this.rate.total(),
    };
  }

  start(): void {
    this.release = bleAdapter.on('status', this.noteAdapter).hold();
    this.site.sources.running.add(this);
    this.task.start();
  }

  async stop(): Promise<void> {
    this.site.sources.running.delete(this);
    bleAdapter.off('status', this.noteAdapter);
    this.stopping.abort();
    await this.task.stop();
    this.release?.();
  }

  private async scanOnce(): Promise<number> {
    const { listenMs, sleepMs, floorDbm } = this.settings;
    const scan = new Scan(floorDbm);
    this.listening = true;
    await listenFor(listenMs, (advertisement) => scan.add(advertisement), this.stopping.signal).finally(
      () => (this.listening = false),
    );
    if (scan.turnedAway > 0) this.site.store.counters.add('dropped', 'scan', scan.turnedAway);
    this.failure = undefined;
    this.lastBatchAt = Date.now();
    this.rate.add(this.report(scan.heard));
    return sleepMs;
  }

  /** What was heard until then is left out: half a scan would count too few. */
  private fail(error: unknown): number {
    if (this.task.stopping) return 0;
    this.failure = messageOf(error);
    this.report([]);
    return this.settings.listenMs + this.settings.sleepMs;
  }

  /** Returns the number of batches. */
  private report(heard: Heard[]): number {
    const { scannerId, name, location, listenMs, sleepMs } = this.settings;
    const detail = this.failure;
    const batches = batchesOf(
      {
        device_id: scannerId,
        ...(name && { name }),
        ...(location && { location }),
        scanner: {
          interval_s: Math.ceil((listenMs + sleepMs) / SECOND),
          ...(detail ? { state: 'failing', detail } : { state: 'scanning' }),
        },
      },
      heard,
      this.site.presence.settings,
    );
    this.devices = detail ? undefined : heard.length;
    for (const batch of batches) this.emit('batch', batch);
    this.emit('change');
    return batches.length;
  }

  /** Neither a loss nor a recovery waits for the sleep to end. */
  private readonly noteAdapter = ({ state, detail }: LinkStatus): void => {
    if (!this.listening && state !== 'connecting' && detail !== this.failure) this.task.retryNow();
    if (state === 'connected') this.failure = undefined;
    this.emit('change');
  };
}
