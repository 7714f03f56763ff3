import type { ZoneCalibration } from '../../../model/api/presence.js';
import { InputError, messageOf } from '../../../model/errors.js';
import { isPasserBy, PASSERS_BY, SCANNERS } from '../../../model/presence.js';
import { MINUTE, SECOND } from '../../../model/time.js';
import { notFound } from '../../route.js';
import type { Site } from '../../site.js';
import { OwnScanner } from '../scanning/own-scanner.js';
import { hearOwnBluetooth, hearScanner, WANTED_BATCHES } from './hearing.js';
import { Readings, suggestThresholds } from './readings.js';

const DURATIONS = { ownMs: 20 * SECOND, remoteMs: 5 * MINUTE };
const LABEL_DIGITS = 8;

interface Run {
  progress: Omit<ZoneCalibration, 'readings' | 'devices' | 'batches'>;
  readings: Readings;
  cancel: AbortController;
}

/** Suggests the zones' thresholds from a walk. It has one run at a time, and keeps the last in memory. */
export class ZoneCalibrator {
  private run?: Run;

  constructor(
    private readonly site: Site,
    private readonly durations = DURATIONS,
  ) {}

  get status(): ZoneCalibration {
    if (!this.run) return { state: 'idle', readings: 0, devices: [] };
    const { progress, readings } = this.run;
    const received = Math.min(readings.mostOfOne, WANTED_BATCHES);
    return {
      ...progress,
      ...(progress.scanner && { batches: { received, wanted: WANTED_BATCHES } }),
      readings: readings.rssis.length,
      devices: readings.devices.map(({ entity, ...figures }) => ({
        label: this.labelOf(entity),
        ...figures,
      })),
    };
  }

  /** With no scanner, or one that runs on this gateway, it listens to the gateway's own Bluetooth. */
  start(scanner?: string): ZoneCalibration {
    if (this.run?.progress.state === 'listening')
      throw new InputError('conflict', 'A calibration is running: wait for it, or cancel it');
    const isRemote = scanner !== undefined && !this.runsHere(scanner);
    if (isRemote && !(scanner.startsWith(`${SCANNERS}:`) && this.site.store.entities.get(scanner)))
      notFound(`scanner ${scanner}`);

    const durationMs = isRemote ? this.durations.remoteMs : this.durations.ownMs;
    const startedAt = Date.now();
    const { progress, readings, cancel } = (this.run = {
      progress: {
        state: 'listening',
        ...(isRemote && { scanner }),
        startedAt,
        endsAt: startedAt + durationMs,
      },
      readings: new Readings(),
      cancel: new AbortController(),
    });
    const hearing = { site: this.site, readings, durationMs, signal: cancel.signal };
    (isRemote ? hearScanner(scanner, hearing) : hearOwnBluetooth(hearing))
      .then(() => Object.assign(progress, { state: 'done', suggestion: suggestThresholds(readings.rssis) }))
      .catch((error: unknown) => Object.assign(progress, { state: 'failed', detail: messageOf(error) }));
    return this.status;
  }

  /** Also forgets a run that has ended. */
  stop(): void {
    this.run?.cancel.abort();
    this.run = undefined;
  }

  private runsHere(scanner: string): boolean {
    return [...this.site.sources.running].some(
      (source) => source instanceof OwnScanner && source.entity === scanner,
    );
  }

  private labelOf(entity: string): string {
    if (isPasserBy(entity)) return entity.slice(PASSERS_BY.length + 1).slice(0, LABEL_DIGITS);
    // A tag's entity may be its address.
    return this.site.presence.tags.all().find((tag) => tag.entity === entity)?.name ?? '?';
  }
}
