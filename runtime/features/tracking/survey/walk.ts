import { InputError } from '../../../model/errors.js';
import { SECOND } from '../../../model/time.js';
import type { Signal, SurveySample } from '../../../model/tracking.js';
import { alongTrack, type TimedPlace } from '../files/truth.js';
import { type Content, contentOf, omitted } from './content.js';
import type { Excerpt } from './history.js';

export interface Walk {
  signals: Excerpt<Signal>;
  fixes: Excerpt<TimedPlace>;
}

/** The copies of one position packet reach the gateway about this far apart. */
const SAME_MOMENT_MS = 3 * SECOND;

function paired(signals: Signal[], fixes: TimedPlace[]): SurveySample[] {
  return signals.flatMap((signal) => {
    const place = alongTrack(fixes, signal.time, SAME_MOMENT_MS);
    return place ? { ...signal, lat: place.lat, lon: place.lon } : [];
  });
}

function shortfallOf({ signals, fixes }: Walk): string {
  if (signals.items.length === 0) return 'No receiver heard this device directly in that range';
  if (fixes.items.length === 0)
    return 'This device has no exact GPS fix in that range: estimates, blurred and fixed positions do not count';
  return 'No reception in that range is close in time to a GPS fix: have the device send its position more often';
}

/** Pairs a device's receptions with its own fixes. */
export function walkContent(walk: Walk): Content {
  const { signals, fixes } = walk;
  const samples = paired(signals.items, fixes.items);
  if (samples.length === 0) throw new InputError('empty_survey', shortfallOf(walk));
  const omissions = [
    ...omitted('no_fix', signals.items.length - samples.length),
    ...signals.omissions,
    ...fixes.omissions,
  ];
  // Both may have met the limit.
  return contentOf(samples, [...new Map(omissions.map((omission) => [omission.cause, omission])).values()]);
}
