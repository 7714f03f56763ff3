import { setTimeout as sleep } from 'node:timers/promises';
import type { EntityFilter } from '../../../model/entity-filter.js';
import type { Observation, Position } from '../../../model/observation.js';
import { isPasserBy } from '../../../model/presence.js';
import { HOUR } from '../../../model/time.js';
import type { Estimate, Method } from '../../../model/tracking.js';
import type { Store } from '../../../store/store.js';
import type { Clocks } from '../../alarms/board.js';
import type { Knowledge, Learner } from '../knowledge.js';
import type { Receivers } from '../receivers.js';
import type { Runs } from '../runs.js';
import { Selection } from '../selection.js';
import { signalOf } from '../signal.js';
import { Engine } from './engine.js';
import type { HeardSignal, Report } from './messages.js';
import { outranks, positionOf } from './position.js';
import { Provenance } from './provenance.js';

export interface TrackerOptions extends Learner {
  /** Tracked besides what the runs ask for. */
  always: EntityFilter;
  /** How long a signal waits for the other receptions of its packet, if not the usual time. */
  gatherMs?: number;
  send(position: Position): void;
  onFailure(message: string): void;
}

/** What the trackers of a site share. */
export interface TrackingParts {
  store: Store;
  runs: Runs;
  receivers: Receivers;
  knowledge: Knowledge;
  clocks: Clocks;
}

export const MAX_BACKLOG = 100_000;
const MAX_BATCH = 2000;
const BATCH_MS = 50;
/** As far as the store believes a time. */
const FURTHEST_AHEAD_MS = HOUR;

/** A running track node: it picks out the signals of tracked devices, and turns the engine's estimates into positions. */
export class Tracker {
  readonly method: Method;
  readonly engine: Engine;
  private readonly always: Selection;
  private readonly provenance = new Provenance();
  private filling?: { signals: HeardSignal[]; used: Promise<void> };
  private backlog = 0;
  private stopped = false;

  constructor(
    private readonly parts: TrackingParts,
    private readonly options: TrackerOptions,
  ) {
    this.method = options.method;
    this.always = new Selection([options.always]);
    this.engine = new Engine({
      ...parts,
      learner: options,
      gatherMs: options.gatherMs,
      onReport: (report) => this.publish(report),
      onFailure: (message) => options.onFailure(message),
    });
  }

  /** True while no device is to be tracked. */
  get isIdle(): boolean {
    return this.always.isEmpty && this.parts.runs.all().length === 0;
  }

  tracks(entity: string): boolean {
    if (isPasserBy(entity)) return false;
    return this.always.has(entity, this.parts.store.entities.tagsOf) || this.parts.runs.covers(entity);
  }

  /** For a sighting that is of use, gives a promise that resolves once the estimate from it has been sent. */
  observe(observation: Observation): Promise<void> | undefined {
    const signal: HeardSignal | undefined = signalOf(observation);
    if (!signal || this.stopped || !this.tracks(signal.target)) return undefined;
    if (this.backlog >= MAX_BACKLOG) return void this.drop('tracker_busy');
    if (signal.time > this.parts.clocks.wall() + FURTHEST_AHEAD_MS) return void this.drop('future_sighting');

    if (observation.kind === 'sighting') signal.packet = observation.packet;
    this.parts.receivers.note(signal);
    this.provenance.note(signal.target, signal.time, observation.source);
    if (!this.filling || this.filling.signals.length >= MAX_BATCH) {
      const signals: HeardSignal[] = [];
      this.filling = { signals, used: this.submit(signals) };
    }
    this.filling.signals.push(signal);
    this.backlog++;
    return this.filling.used;
  }

  /** Sends an estimate from all that it has observed of the device, even if that differs little from the last. */
  async conclude(entity: string): Promise<void> {
    // The batch that is filling goes first.
    await sleep(BATCH_MS);
    // The engine reports its own failures.
    await this.engine.conclude(entity).catch(() => undefined);
  }

  forget(entity: string): void {
    this.provenance.forget(entity);
    this.engine.forget(entity);
  }

  /** Signals that are still waiting make no estimate. A watch node sends them again. */
  stop(): Promise<void> {
    this.stopped = true;
    return this.engine.stop();
  }

  private async submit(signals: HeardSignal[]): Promise<void> {
    await sleep(BATCH_MS);
    if (this.filling?.signals === signals) this.filling = undefined;
    try {
      await this.engine.hear(signals);
    } catch {
      if (!this.stopped) this.drop('tracker_restarted', signals.length);
    }
    this.backlog -= signals.length;
  }

  private drop(cause: string, count = 1): void {
    this.parts.store.counters.add('dropped', cause, count);
  }

  private publish({ estimates, drops }: Report): void {
    if (this.stopped) return;
    for (const [cause, count] of Object.entries(drops)) this.drop(cause, count);
    for (const estimate of estimates) {
      const source = this.provenance.sourceOf(estimate.target, estimate.time);
      if (source && !this.hasBetter(estimate)) this.options.send(positionOf(estimate, this.method, source));
    }
  }

  private hasBetter(estimate: Estimate): boolean {
    // An estimate would take a receiver's own position away, and so take it out of its site.
    if (this.parts.receivers.isPlaced(estimate.target)) return true;
    const known = this.parts.store.entities.get(estimate.target)?.position;
    return !!known && outranks(known, estimate);
  }
}
