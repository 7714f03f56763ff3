import { distanceM, type Place } from '../../../model/geo.js';

const SAVE_EVERY_MS = 15_000;
/** A move of this share of the radius is more than noise. */
const REAL_MOVE = 0.25;
/** A radius that has shrunk to this share is news too: more receivers have reported the same packet. */
const REAL_GAIN = 0.7;
/** Up to this many, each further receiver is news, though the radius may hardly show it. */
const FEW_RECEIVERS = 4;

/** Picks the estimates of one target that are worth saving. */
export class Saving {
  private last?: { time: number; place: Place; accuracyM: number; receivers: number };

  accepts(time: number, place: Place, accuracyM: number, receivers: number): boolean {
    const { last } = this;
    const worth =
      !last ||
      time - last.time >= SAVE_EVERY_MS ||
      accuracyM <= REAL_GAIN * last.accuracyM ||
      Math.min(receivers, FEW_RECEIVERS) > last.receivers ||
      distanceM(last.place, place) >= REAL_MOVE * accuracyM;
    if (worth) this.last = { time, place, accuracyM, receivers };
    return worth;
  }
}
