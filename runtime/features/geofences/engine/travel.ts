// What can be said about the way from one fix to the next.
import { distanceM, lonNear } from '../../../model/geo.js';
import { MINUTE, SECOND } from '../../../model/time.js';
import type { Fence, Fix, Spot } from './fence.js';
import { blurOf, FAR_M, isSteady, type Presence } from './presence.js';

/** An airliner with the wind behind it. */
const TOP_SPEED_MPS = 350;
/** Fixes are mostly dated on arrival, which is a little after they were made. */
const DATING_ERROR_S = 2;
/** Fixes that arrive within a second were queued somewhere, and may have been made this far apart. */
const BURST_S = 30;

/** Over a longer gap, a straight line is a poor guess at the way taken. */
const CLOSE_MS = 2 * MINUTE;
const CLOSE_M = 10_000;
const FINEST_STEP_M = 1;
/** Bounds the work for a leg that runs along an edge. */
const MOST_STEPS = 1000;

export function isPossible(from: Fix, to: Fix): boolean {
  const gapS = Math.abs(to.time - from.time) / SECOND;
  const rangeM = TOP_SPEED_MPS * (gapS < 1 ? BURST_S : gapS + DATING_ERROR_S);
  return distanceM(from, to) <= rangeM + (from.accuracyM ?? 0) + (to.accuracyM ?? 0);
}

/** Where a leg enters a fence. */
export interface Entry {
  /** How far along the leg, from 0 to 1. */
  share: number;
  spot: Spot;
}

/** The straight way between two close fixes. */
export class Leg {
  private readonly accuracyM: number;

  private constructor(
    private readonly from: Fix,
    private readonly to: Fix,
    private readonly lengthM: number,
  ) {
    this.accuracyM = Math.max(from.accuracyM ?? 0, to.accuracyM ?? 0);
  }

  static between(from: Fix, to: Fix): Leg | undefined {
    if (to.time - from.time > CLOSE_MS) return undefined;
    const lengthM = Math.hypot(distanceM(from, to), (to.altitudeM ?? NaN) - (from.altitudeM ?? NaN) || 0);
    return lengthM >= FAR_M && lengthM <= CLOSE_M ? new Leg(from, to, lengthM) : undefined;
  }

  /** 0 is its start and 1 its end. */
  at(share: number): Spot {
    const { from, to, accuracyM } = this;
    const mix = (start: number, end: number): number => start + share * (end - start);
    const altitudeM = mix(from.altitudeM ?? NaN, to.altitudeM ?? NaN);
    return {
      lat: mix(from.lat, to.lat),
      lon: mix(from.lon, lonNear(to.lon, from.lon)),
      altitudeM: Number.isNaN(altitudeM) ? undefined : altitudeM,
      accuracyM,
    };
  }

  /** Where it is first surely inside the fence, if ever. */
  entryInto(fence: Fence, presence: Presence): Entry | undefined {
    const farM = FAR_M * blurOf(this.accuracyM);
    // Jitter alone must not look like a journey.
    if (this.lengthM < (isSteady(presence) ? farM : 2 * farM)) return undefined;
    // Passing near the edge does not last as long as a delay that someone asked for.
    const neededM = fence.settings.enterDelayS ? farM : this.accuracyM;
    for (let goneM = 0, stepM = farM; goneM < this.lengthM; goneM += stepM) {
      const share = goneM / this.lengthM;
      const spot = this.at(share);
      const lackingM = neededM - fence.depthM(spot, neededM + 2 * stepM);
      if (lackingM < 0) return { share, spot };
      // The depth grows no faster than the distance gone, so this skips nothing.
      stepM = Math.max(lackingM, FINEST_STEP_M, this.lengthM / MOST_STEPS);
    }
    return undefined;
  }
}
