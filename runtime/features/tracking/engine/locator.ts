import type { Place } from '../../../model/geo.js';
import type { Estimate, Method, TrackingSite } from '../../../model/tracking.js';
import { AntiHunter } from './antihunter.js';
import type { Calibration } from './calibration.js';
import { Centroid } from './centroid.js';
import type { Estimator, Reception } from './estimator.js';
import { Filter } from './filter.js';
import type { Learnt } from './memory.js';
import { Network } from './network.js';
import { isPossibleRssi } from './rssi.js';

export type { Learnt };

export interface LocatorOptions {
  method: Method;
  /** Every update. `worthSaving`: the first, a real move or gain, 15 s since the last one that was, or a conclusion. */
  onEstimate(estimate: Estimate, worthSaving: boolean): void;
  onDrop(
    code: 'impossible_rssi' | 'unplaced_receiver' | 'too_late' | 'too_many_targets' | 'too_many_receivers',
  ): void;
}

const ESTIMATORS: Record<Method, (network: Network) => Estimator> = {
  filter: (network) => new Filter(network),
  centroid: () => new Centroid(),
  antihunter: () => new AntiHunter(),
};

/** A signal this much older than its target's newest says nothing about where that is now. */
const LATE_MS = 10_000;
/** At up to 25 kB each. */
const MAX_TARGETS = 4000;
const IDLE_MS = 2 * 3_600_000;
/** With no room left, a new target replaces one that has been idle this long. */
const CROWDED_IDLE_MS = 60_000;
/** A longer step of the clock ages targets only this much, since it may be a jump. */
const MAX_STEP_MS = 60_000;
const MIN_STEP_MS = 1000;
/** Beyond this, the older half is used without waiting for `advance`. */
const MAX_WAITING = 50_000;

interface Target {
  id: string;
  estimator: Estimator;
  /** Of its newest signal. */
  time: number;
  /** The locator's `ageMs` at that signal. */
  heardAtAgeMs: number;
}

/** Turns signals into estimates. Its results depend only on the signals up to each estimate's time. */
export class Locator {
  private readonly network = new Network();
  /** The longest idle first. */
  private readonly targets = new Map<string, Target>();
  private waiting: Reception[] = [];
  private inOrder = true;
  /** The latest argument of `advance`. */
  private now = Infinity;
  /** Time that has passed, without the clock's jumps. */
  private ageMs = 0;
  private agedAt = Infinity;

  constructor(private readonly options: LocatorOptions) {}

  /** A receiver appears, moves or goes. Cheap when nothing has changed. */
  placeReceiver(id: string, place: Place | undefined): void {
    if (!this.network.place(id, place)) this.options.onDrop('too_many_receivers');
  }

  /** Signals may be late or out of order. */
  hear(signal: Reception): void {
    if (!isPossibleRssi(signal.rssi)) return this.options.onDrop('impossible_rssi');
    if (!this.network.stations.has(signal.receiver)) return this.options.onDrop('unplaced_receiver');
    if (!Number.isFinite(signal.time)) return this.options.onDrop('too_late');
    if (signal.time < (this.waiting.at(-1)?.time ?? -Infinity)) this.inOrder = false;
    if (this.waiting.push(signal) > MAX_WAITING) this.use(this.sorted().splice(0, MAX_WAITING / 2));
  }

  /** No more signals are expected at or before `time`: makes the updates that are due. */
  advance(time: number): void {
    const setBack = time < this.now - LATE_MS && this.now < Infinity;
    // What was heard before the clock went back would otherwise wait for it to catch up.
    if (setBack) this.use(this.waiting.splice(this.countUpTo(time + LATE_MS)));
    this.now = time;
    this.use(this.waiting.splice(0, this.countUpTo(time)));
    this.age(time);
  }

  /** Gives an estimate, to be saved, from all that has been used. */
  conclude(id: string): void {
    const target = this.targets.get(id);
    if (!target) return;
    // A moment's estimate is stored only once, and that of the last signal's may have been.
    target.time++;
    this.update(target, true);
  }

  forget(target: string): void {
    this.targets.delete(target);
    this.waiting = this.waiting.filter((signal) => signal.target !== target);
  }

  calibrate(calibration: Calibration | undefined): void {
    this.network.calibrate(calibration);
  }

  sites(): TrackingSite[] {
    return this.network.currentSites().map((site) => site.describe());
  }

  /** Plain JSON, with nothing about any target. */
  learnt(): Learnt {
    return this.network.learnt();
  }

  /** Replaces what was learnt, before or after receivers are placed. */
  restore(learnt: Learnt): void {
    this.network.restore(learnt);
  }

  private countUpTo(time: number): number {
    const later = this.sorted().findIndex((signal) => signal.time > time);
    return later < 0 ? this.waiting.length : later;
  }

  private sorted(): Reception[] {
    if (!this.inOrder) this.waiting.sort((a, b) => a.time - b.time);
    this.inOrder = true;
    return this.waiting;
  }

  /** Takes signals in time order, and updates their targets after each moment. */
  private use(signals: Reception[]): void {
    const heard = new Set<Target>();
    signals.forEach((signal, i) => {
      this.age(signal.time);
      this.network.settle(signal.time);
      const target = this.deliver(signal);
      if (target) heard.add(target);
      if (signals[i + 1]?.time === signal.time) return;
      for (const each of heard) this.update(each);
      heard.clear();
    });
  }

  private deliver(signal: Reception): Target | undefined {
    const station = this.network.stations.get(signal.receiver);
    if (!station) return void this.options.onDrop('unplaced_receiver');
    let target = this.targets.get(signal.target);
    if (target && signal.time < target.time - LATE_MS) {
      if (target.time <= this.now + LATE_MS) return void this.options.onDrop('too_late');
      // The target's time lies in the future, so the clock has been set back.
      target = undefined;
    }
    this.targets.delete(signal.target);
    if (this.targets.size >= MAX_TARGETS && !this.evict(CROWDED_IDLE_MS)) {
      return void this.options.onDrop('too_many_targets');
    }
    target ??= {
      id: signal.target,
      estimator: ESTIMATORS[this.options.method](this.network),
      time: signal.time,
      heardAtAgeMs: 0,
    };
    this.targets.set(target.id, target);
    target.time = Math.max(target.time, signal.time);
    target.heardAtAgeMs = this.ageMs;
    station.lastHeardAt = target.time;
    target.estimator.hear(signal, station);
    return target;
  }

  private update({ id, time, estimator }: Target, isLast = false): void {
    const update = estimator.update(time, isLast);
    if (!update) return;
    const { lat, lon, accuracyM, receivers, worthSaving } = update;
    this.options.onEstimate({ time, target: id, lat, lon, accuracyM, receivers }, worthSaving || isLast);
  }

  private age(time: number): void {
    const stepMs = time - this.agedAt;
    if (Math.abs(stepMs) < MIN_STEP_MS || !Number.isFinite(time)) return;
    const merelyLate = stepMs < 0 && this.agedAt <= this.now + LATE_MS && this.agedAt < Infinity;
    if (merelyLate) return;
    this.ageMs += Math.max(0, Math.min(stepMs, MAX_STEP_MS));
    this.agedAt = time;
    while (this.evict(IDLE_MS));
  }

  /** Drops the target that has been idle longest, if that is `idleMs` or more. */
  private evict(idleMs: number): boolean {
    const [oldest] = this.targets.values();
    return (
      oldest !== undefined && this.ageMs - oldest.heardAtAgeMs >= idleMs && this.targets.delete(oldest.id)
    );
  }
}
