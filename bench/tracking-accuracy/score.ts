import type { Calibration } from '../../runtime/features/tracking/engine/calibration.js';
import { Locator } from '../../runtime/features/tracking/engine/locator.js';
import { quantile, sum } from '../../runtime/features/tracking/engine/maths.js';
import { distanceM, type Place } from '../../runtime/model/geo.js';
import type { Estimate, Method } from '../../runtime/model/tracking.js';
import { byTarget, type Recording } from './recording.js';

export interface ReplayOptions {
  method?: Method;
  calibration?: Calibration;
  savedOnly?: boolean;
}

/** From a cold start. The locator never sees the truth. */
export function replay({ receivers, signals }: Recording, options: ReplayOptions = {}): Estimate[] {
  const estimates: Estimate[] = [];
  const locator = new Locator({
    method: options.method ?? 'filter',
    onEstimate: (estimate, worthSaving) => (worthSaving || !options.savedOnly) && estimates.push(estimate),
    onDrop: () => {},
  });
  for (const receiver of receivers) locator.placeReceiver(receiver.id, receiver);
  locator.calibrate(options.calibration);
  signals.forEach((signal, i) => {
    locator.hear(signal);
    if (signals[i + 1]?.time !== signal.time) locator.advance(signal.time);
  });
  return estimates;
}

export interface Errors {
  median: number;
  p90: number;
}

const summaryOf = (errors: number[]): Errors => ({
  median: quantile(errors, 0.5),
  p90: quantile(errors, 0.9),
});

/** For each truth row: every receiver's mean RSSI in the window that ends at the target's latest signal. */
function windowsOf(
  { receivers, signals, truth }: Recording,
  windowMs: number,
): (Place & { rssi: number })[][] {
  const tracks = byTarget(signals);
  return truth.map(({ target, time }) => {
    const track = tracks.get(target)!;
    const end = track.findLastIndex((signal) => signal.time <= time);
    const heard = new Map<string, number[]>();
    for (let i = end; i >= 0 && track[i]!.time > track[end]!.time - windowMs; i--) {
      const { receiver, rssi } = track[i]!;
      if (!heard.get(receiver)?.push(rssi)) heard.set(receiver, [rssi]);
    }
    return receivers.flatMap(({ id, lat, lon }) => {
      const levels = heard.get(id);
      return levels ? { lat, lon, rssi: sum(levels, (rssi) => rssi) / levels.length } : [];
    });
  });
}

/**
 * The least median and the least p90 of three baselines: the strongest receiver in 5 s, and centroids over 5 s and 45 s.
 * Each centroid gets whichever of three weightings gives it the least median on this very recording.
 */
export function bestBaseline(recording: Recording): Errors {
  const errorsOf = (fixes: (Place | undefined)[]): Errors =>
    summaryOf(fixes.map((fix, i) => (fix ? distanceM(fix, recording.truth[i]!) : Infinity)));
  const [short, long] = [windowsOf(recording, 5000), windowsOf(recording, 45_000)];
  const centroids = [short, long].map((windows) => {
    const tried = [20, 10, 5].map((dbPerDecade) =>
      errorsOf(
        windows.map((heard) => {
          const weighted = (valueOf: (place: Place) => number): number =>
            sum(heard, (each) => 10 ** (each.rssi / dbPerDecade) * valueOf(each));
          const total = weighted(() => 1);
          return (
            heard[0] && { lat: weighted(({ lat }) => lat) / total, lon: weighted(({ lon }) => lon) / total }
          );
        }),
      ),
    );
    return tried.sort((a, b) => a.median - b.median)[0]!;
  });
  const all = [...centroids, errorsOf(short.map((heard) => heard.toSorted((a, b) => b.rssi - a.rssi)[0]))];
  return {
    median: Math.min(...all.map(({ median }) => median)),
    p90: Math.min(...all.map(({ p90 }) => p90)),
  };
}

export interface Run {
  errorsM: number[];
  covered: number;
  baseline: Errors;
}

/** Each truth row is judged by its target's latest estimate. With none, its error is infinite. */
export function judge(recording: Recording, estimates: Estimate[], baseline = bestBaseline(recording)): Run {
  const tracks = byTarget(estimates);
  let covered = 0;
  const errorsM = recording.truth.map((row) => {
    const estimate = tracks.get(row.target)?.findLast(({ time }) => time <= row.time);
    if (!estimate) return Infinity;
    const errorM = distanceM(estimate, row);
    if (errorM <= estimate.accuracyM) covered++;
    return errorM;
  });
  return { errorsM, covered, baseline };
}

export interface Score extends Errors {
  coverage: number;
}

/** Ratios to the best baseline. Runs are pooled by dividing each error by its own run's baseline. */
export function scoreOf(runs: Run[]): Score {
  const ratio = (key: keyof Errors): number =>
    summaryOf(runs.flatMap(({ errorsM, baseline }) => errorsM.map((errorM) => errorM / baseline[key])))[key];
  const coverage = sum(runs, (run) => run.covered) / sum(runs, (run) => run.errorsM.length);
  return { median: ratio('median'), p90: ratio('p90'), coverage };
}
