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

/** The error at each truth row: of the strongest receiver in 5 s, and of centroids over 5 s and 45 s in three weightings. */
export function baselinesOf(recording: Recording): number[][][] {
  const errorsOf = (fixes: (Place | undefined)[]): number[] =>
    fixes.map((fix, i) => (fix ? distanceM(fix, recording.truth[i]!) : Infinity));
  const [short, long] = [windowsOf(recording, 5000), windowsOf(recording, 45_000)];
  const centroids = [short, long].map((windows) =>
    [20, 10, 5].map((dbPerDecade) =>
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
    ),
  );
  return [[errorsOf(short.map((heard) => heard.toSorted((a, b) => b.rssi - a.rssi)[0]))], ...centroids];
}

export interface Run {
  errorsM: number[];
  covered: number;
  baselines: number[][][];
}

/** Each truth row is judged by its target's latest estimate. With none, its error is infinite. */
export function judge(recording: Recording, estimates: Estimate[], baselines = baselinesOf(recording)): Run {
  const tracks = byTarget(estimates);
  let covered = 0;
  const errorsM = recording.truth.map((row) => {
    const estimate = tracks.get(row.target)?.findLast(({ time }) => time <= row.time);
    if (!estimate) return Infinity;
    const errorM = distanceM(estimate, row);
    if (errorM <= estimate.accuracyM) covered++;
    return errorM;
  });
  return { errorsM, covered, baselines };
}

/** The least median and the least p90 of the baselines. Each centroid gets its best weighting, with hindsight. */
function bestBaseline(runs: Run[]): Errors {
  const best = runs[0]!.baselines.map((weightings, kind) => {
    const tried = weightings.map((_, i) => summaryOf(runs.flatMap((run) => run.baselines[kind]![i]!)));
    return tried.sort((a, b) => a.median - b.median)[0]!;
  });
  return {
    median: Math.min(...best.map(({ median }) => median)),
    p90: Math.min(...best.map(({ p90 }) => p90)),
  };
}

export interface Score extends Errors {
  coverage: number;
}

/**
 * Ratios to the best baseline. The runs of one family are scored as one recording. Families differ in scale, so to pool
 * them each error is divided by its family's baseline, and each family counts the same.
 */
export function scoreOf(...families: Run[][]): Score {
  const baselines = families.map(bestBaseline);
  const errorsM = families.map((runs) => runs.flatMap((run) => run.errorsM));
  const ratio = (key: keyof Errors, share: number): number => {
    const rows = errorsM.flatMap((errors, i) =>
      errors.map((errorM) => ({ ratio: errorM / baselines[i]![key], weight: 1 / errors.length })),
    );
    let rest = share * families.length - 1e-9;
    return rows.sort((a, b) => a.ratio - b.ratio).find(({ weight }) => (rest -= weight) <= 0)!.ratio;
  };
  const coverages = families.map((runs, i) => sum(runs, (run) => run.covered) / errorsM[i]!.length);
  return {
    median: ratio('median', 0.5),
    p90: ratio('p90', 0.9),
    coverage: sum(coverages, Number) / families.length,
  };
}
