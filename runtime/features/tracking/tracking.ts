import { messageOf } from '../../model/errors.js';
import { MINUTE, SECOND } from '../../model/time.js';
import type { Method, Receiver, TrackingSite, TrackingStatus } from '../../model/tracking.js';
import type { Store } from '../../store/store.js';
import type { Log } from '../../support/log.js';
import { Task } from '../../support/task.js';
import type { Clocks } from '../alarms/board.js';
import type { Calibration } from './engine/calibration.js';
import { Knowledge } from './knowledge.js';
import { Engine } from './live/engine.js';
import { Tracker, type TrackerOptions, type TrackingParts } from './live/tracker.js';
import { Receivers } from './receivers.js';
import { Runs } from './runs.js';

/** Rarely, to spare an SD card. A crash loses this much learning. */
const SAVE_EVERY_MS = 5 * MINUTE;
/** Changes that come together share a write. */
const SAVE_SOON_MS = 5 * SECOND;
const SYSTEM_CLOCKS: Clocks = { wall: () => Date.now(), monotonic: () => performance.now() };

/** A site's tracking: its runs, receivers and calibration, and the track nodes that work from them. */
export class Tracking {
  readonly runs: Runs;
  private readonly parts: TrackingParts;
  private readonly trackers = new Set<Tracker>();
  /** Works out the sites while no track node runs. */
  private readonly standby: Engine;
  private readonly upkeep: Task;
  private soon?: NodeJS.Timeout;

  constructor(store: Store, log: Log, clocks: Clocks = SYSTEM_CLOCKS) {
    this.runs = new Runs(store, clocks);
    const receivers = new Receivers(store, () => this.saveSoon());
    this.parts = { store, clocks, receivers, runs: this.runs, knowledge: new Knowledge(store) };
    this.standby = new Engine({
      ...this.parts,
      learner: { nodeId: 'standby', method: 'filter' },
      onReport: () => undefined,
      onFailure: (message) => log.warn(message),
    });
    this.upkeep = new Task(
      async () => {
        await this.save();
        return Math.min(SAVE_EVERY_MS, this.runs.untilNextEndMs);
      },
      (error) => {
        log.warn(`Cannot save the state of tracking, and will try again: ${messageOf(error)}`);
        return SAVE_EVERY_MS;
      },
    );
  }

  get calibration(): Calibration | undefined {
    return this.parts.knowledge.calibration;
  }

  /** Of the running track nodes. */
  get methods(): Method[] {
    return [...new Set([...this.trackers].map(({ method }) => method))];
  }

  async load(): Promise<void> {
    const { store, runs, receivers, knowledge } = this.parts;
    for (const part of [runs, receivers, knowledge]) await part.load();
    store.entities.on('remove', (id) => this.trackers.forEach((tracker) => tracker.forget(id)));
    runs.on('change', () => this.saveSoon());
    this.upkeep.start();
  }

  async stop(): Promise<void> {
    await Promise.all([...this.trackers].map((tracker) => this.stopTracker(tracker)));
    await Promise.all([this.upkeep.stop(), this.standby.stop()]);
    // A failing disk has been reported, and must not keep the site from closing.
    await this.save().catch(() => undefined);
    clearTimeout(this.soon);
  }

  startTracker(options: TrackerOptions): Tracker {
    const tracker = new Tracker(this.parts, options);
    this.trackers.add(tracker);
    return tracker;
  }

  /** Saves what it has learnt. */
  async stopTracker(tracker: Tracker): Promise<void> {
    if (this.trackers.delete(tracker)) await tracker.stop();
  }

  /** Has each track node send its last word on a device, in a few seconds. */
  conclude(entity: string): void {
    for (const tracker of this.trackers) void tracker.conclude(entity);
  }

  /** Placed entities that have heard directly, or were placed by hand. */
  receivers(): Receiver[] {
    return this.parts.receivers.placed();
  }

  async status(): Promise<TrackingStatus> {
    const sites = await this.sites();
    return {
      methods: this.methods,
      runs: this.runs.all(),
      sites,
      unplaced: this.parts.receivers.unplaced(),
    };
  }

  /** Running nodes use it from their next sighting. */
  setCalibration(calibration: Calibration | undefined): Promise<void> {
    return this.parts.knowledge.setCalibration(calibration);
  }

  forgetLearnt(): Promise<void> {
    return this.parts.knowledge.forgetLearnt();
  }

  private async sites(): Promise<TrackingSite[]> {
    const { receivers } = this.parts;
    if (receivers.placed().length === 0) return [];
    const trackers = [...this.trackers];
    const { engine = this.standby } = trackers.find(({ method }) => method === 'filter') ?? trackers[0] ?? {};
    // The engine hears only what is tracked.
    return (await engine.sites()).map((site) => ({
      ...site,
      receivers: site.receivers.map((each) => ({ ...each, lastHeardAt: receivers.lastHeardAt(each.id) })),
    }));
  }

  private saveSoon(): void {
    this.soon ??= setTimeout(() => {
      this.soon = undefined;
      this.upkeep.wake();
    }, SAVE_SOON_MS);
  }

  private async save(): Promise<void> {
    for (const engine of [this.standby, ...[...this.trackers].map((tracker) => tracker.engine)]) {
      await engine.maintain();
    }
    await this.runs.save();
    await this.parts.receivers.save();
  }
}
