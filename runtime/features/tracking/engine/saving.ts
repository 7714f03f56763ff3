import { distanceM, type Place } from '../../../model/geo.js';

const SAVE_EVERY_MS = 15_000;
/** A move of this share of the radius is more than noise. */
const REAL_MOVE = 0.25;
/** A radius that has shrunk to this share is news too: more receivers have reported the same packet. */
const REAL_GAIN = 0.7;

/** Picks the estimates of one target that are worth saving. */
export class Saving {
  private last?: { time: number; place: Place; accuracyM: number };

  accepts(time: number, place: Place, accuracyM: number): boolean {
    const { last } = this;
    const worth =
      !last ||
      time - last.time >= SAVE_EVERY_MS ||
      accuracyM <= REAL_GAIN * last.accuracyM ||
      distanceM(last.place, place) >= REAL_MOVE * accuracyM;
    if (worth) this.last = { time, place, accuracyM };
    return worth;
  }
}
