import type { Fix } from '../../../model/entity.js';
import { digest } from '../../../model/fact-ids.js';
import { distanceM } from '../../../model/geo.js';
import { MAX_CONTRIBUTORS, type Position, type Source } from '../../../model/observation.js';
import { HOUR, MINUTE } from '../../../model/time.js';
import type { Estimate, Method } from '../../../model/tracking.js';

const FRESH_MS = 5 * MINUTE;
/** A tracker at rest reports rarely, so its fix stands for this long unless the signals say that it has moved. */
const UNDISPUTED_MS = HOUR;

/** Whether the position that the device has is to be preferred to the estimate. */
export function outranks(known: Fix, estimate: Estimate): boolean {
  if (known.method !== 'gps') return known.method === 'fixed';
  if ((known.accuracyM ?? 0) > estimate.accuracyM) return false;
  const agrees = distanceM(known, estimate) <= estimate.accuracyM;
  return Math.abs(estimate.time - known.time) <= (agrees ? UNDISPUTED_MS : FRESH_MS);
}

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

export function positionOf(estimate: Estimate, method: Method, source: Source): Position {
  const { target, time, lat, lon, accuracyM, receivers } = estimate;
  return {
    // A replay may place it a little differently, but tells of the same moment.
    id: digest(`estimate ${method} ${time} ${target}`),
    kind: 'position',
    entity: target,
    time,
    source,
    // Its sightings have been counted as signs of life already.
    secondHand: true,
    method: 'estimate',
    lat: rounded(lat, 7),
    lon: rounded(lon, 7),
    accuracyM: rounded(accuracyM, 1),
    receivers: receivers.slice(0, MAX_CONTRIBUTORS),
  };
}
