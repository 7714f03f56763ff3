import type { Accuracy, CrossCheck } from '../../../model/api/survey.js';
import { InputError } from '../../../model/errors.js';
import { distanceM, type Place } from '../../../model/geo.js';
import { MINUTE } from '../../../model/time.js';
import type { Receiver, SurveySample } from '../../../model/tracking.js';
import { type Calibration, fitCalibration } from '../engine/calibration.js';
import { geometryOf } from '../engine/layout.js';
import { Locator } from '../engine/locator.js';
import { quantile } from '../engine/maths.js';
import { groupsOf, type Stretch } from './stretches.js';

const FOLDS = 5;
const MIN_GROUPS = 4;
/** Replaying takes most of the time. Past this, only the start of each stretch is replayed. */
const MAX_REPLAYED = 40_000;
/** Enough of a stretch for every receiver to have had its say. */
const MIN_REPLAYED_EACH = 50;
const SAME_PLACE_SPACINGS = 0.1;

interface Trial {
  errorM: number;
  covered: boolean;
}

/** The stretches follow one another on a clock of their own, and the locator meets each sender anew. */
function replay(receivers: Receiver[], stretches: Stretch[], calibration?: Calibration): Trial[] {
  const trials: Trial[] = [];
  const truth = new Map<number, Place>();
  const locator = new Locator({
    method: 'filter',
    onEstimate(estimate) {
      const errorM = distanceM(estimate, truth.get(estimate.time)!);
      trials.push({ errorM, covered: errorM <= estimate.accuracyM });
    },
    onDrop() {},
  });
  for (const receiver of receivers) locator.placeReceiver(receiver.id, receiver);
  locator.calibrate(calibration);

  let clock = MINUTE;
  for (const stretch of stretches) {
    const shift = clock - stretch[0]!.time;
    for (const { time, target, receiver, rssi, lat, lon } of stretch) {
      if (time + shift > clock) locator.advance(time + shift - 1);
      clock = time + shift;
      truth.set(clock, { lat, lon });
      locator.hear({ time: clock, target, receiver, rssi });
    }
    locator.advance(clock + MINUTE - 1);
    locator.forget(stretch[0]!.target);
    clock += MINUTE;
  }
  return trials;
}

function accuracyOf(trials: Trial[]): Accuracy {
  const errors = trials.map(({ errorM }) => errorM);
  const coverage = trials.filter(({ covered }) => covered).length / trials.length;
  return { medianM: quantile(errors, 0.5), p90M: quantile(errors, 0.9), coverage };
}

/** Tests each part of a survey against a fit that has not seen it. Undefined if too little is left to fit. */
export function crossCheck(receivers: Receiver[], parts: SurveySample[][]): CrossCheck | undefined {
  const groups = groupsOf(parts, SAME_PLACE_SPACINGS * geometryOf(receivers).spacingM);
  if (groups.length < MIN_GROUPS) return undefined;
  const count = Math.min(FOLDS, groups.length);
  const folds = Array.from({ length: count }, (_, fold) =>
    groups.filter((_group, index) => index % count === fold).flat(),
  );
  const share = MAX_REPLAYED / parts.reduce((sum, part) => sum + part.length, 0);
  const shortened = (stretches: Stretch[]): Stretch[] =>
    stretches.map((stretch) => stretch.slice(0, Math.max(MIN_REPLAYED_EACH, stretch.length * share)));

  try {
    const after = folds.flatMap((heldOut) => {
      const rest = folds.filter((fold) => fold !== heldOut).flat(2);
      return replay(receivers, shortened(heldOut), fitCalibration(receivers, rest));
    });
    // One locator for all of it, since one with no survey has the whole time to learn by itself.
    const before = replay(receivers, shortened(folds.flat()));
    if (before.length === 0 || after.length === 0) return undefined;
    return { stretches: groups.length, before: accuracyOf(before), after: accuracyOf(after) };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
