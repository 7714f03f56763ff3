import type { ReceiverFit, SurveyFit } from '../../../model/api/survey.js';
import { InputError } from '../../../model/errors.js';
import { distanceM } from '../../../model/geo.js';
import type { Receiver, SurveySample } from '../../../model/tracking.js';
import { type Calibration, fitCalibration } from '../engine/calibration.js';
import { receiversIn, thinned, unpack } from './content.js';
import { crossCheck } from './cross-check.js';

export interface FitJob {
  /** Every placed receiver of the site. */
  receivers: Receiver[];
  packedParts: string[];
}

export interface FitResult {
  calibration: Calibration;
  report: Omit<SurveyFit, 'id'>;
}

type Dot = ReceiverFit['plot'][number];

const MAX_DOTS = 80;
const MAX_NAMED = 5;
const MIN_SAMPLES = 20;
/** Free space has 2, and a corridor may have little more than 1. */
const MIN_OWN_EXPONENT = 0.5;
const MAX_RESIDUAL_DB = 12;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * The exponent that one receiver's samples give by themselves. The fitted one leans on the other receivers', and so
 * looks sound even where the position is wrong. Undefined if the distances hardly differ.
 */
function ownExponentOf(dots: Dot[]): number | undefined {
  const levels = dots.map((dot) => 10 * Math.log10(dot.distanceM));
  const middle = mean(levels);
  const variance = mean(levels.map((level) => (level - middle) ** 2));
  if (variance < 1) return undefined;
  return -mean(dots.map(({ rssi }, index) => rssi * (levels[index]! - middle))) / variance;
}

function doubtOf(dots: Dot[], residualDb: number): ReceiverFit['doubt'] {
  if (dots.length < MIN_SAMPLES) return 'few_samples';
  if ((ownExponentOf(dots) ?? Infinity) < MIN_OWN_EXPONENT) return 'not_fading';
  return residualDb > MAX_RESIDUAL_DB ? 'scattered' : undefined;
}

function describe(
  fitted: Calibration['receivers'][number],
  receiver: Receiver,
  all: SurveySample[],
): ReceiverFit {
  const { id, samples, offsetDb, exponent, rssiAt1M, residualDb } = fitted;
  const dots = all
    .filter((sample) => sample.receiver === id)
    .map((sample) => ({ distanceM: Math.max(0.1, distanceM(receiver, sample)), rssi: sample.rssi }));
  const plot = thinned(
    dots.toSorted((a, b) => a.distanceM - b.distanceM),
    MAX_DOTS,
  );
  return { id, samples, offsetDb, exponent, rssiAt1M, residualDb, plot, doubt: doubtOf(dots, residualDb) };
}

/** A file that was added twice, or walks that overlap, would be tested against themselves. */
function withoutRepeats(parts: SurveySample[][]): SurveySample[][] {
  const keyOf = ({ time, target, receiver, rssi }: SurveySample): string =>
    [time, target, receiver, rssi].join('\n');
  const earlier = new Set<string>();
  return parts.map((part) => {
    const fresh = part.filter((sample) => !earlier.has(keyOf(sample)));
    for (const sample of fresh) earlier.add(keyOf(sample));
    return fresh;
  });
}

export function fitSurvey(job: FitJob): FitResult {
  const placed = new Map(job.receivers.map((receiver) => [receiver.id, receiver]));
  const whole = withoutRepeats(job.packedParts.map(unpack));
  const heardBy = receiversIn(whole.flat());
  const unplaced = heardBy.filter((id) => !placed.has(id));
  const receivers = heardBy.flatMap((id) => placed.get(id) ?? []);
  if (receivers.length === 0)
    throw new InputError(
      'empty_survey',
      `No receiver in the survey has a position: place ${unplaced.slice(0, MAX_NAMED).join(', ')}`,
    );

  const parts = whole.map((part) => part.filter(({ receiver }) => placed.has(receiver)));
  const samples = parts.flat();
  const calibration = fitCalibration(receivers, samples);
  return {
    calibration,
    report: {
      receivers: calibration.receivers.map((fitted) => describe(fitted, placed.get(fitted.id)!, samples)),
      unplaced,
      unfitted: receiversIn(samples).filter(
        (id) => !calibration.receivers.some((fitted) => fitted.id === id),
      ),
      check: crossCheck(receivers, parts),
    },
  };
}
