import { clamp } from './maths.js';

/** The share of readings that are taken to be at the noise floor or the limit of sensitivity. */
const LOW_SHARE = 0.1;
/** A receiver that every target is near is not deaf: its floor is at most this far above its site's. */
const MAX_ABOVE_SITE_DB = 14;
/** Readings this close to the floor are bent by it. */
const FLOOR_MARGIN_DB = 4;
/** Older readings fade once there are this many, so that the floor follows the noise. */
const MEMORY = 20_000;
const LOWEST_DB = -160;

/** A running low quantile of levels, in whole decibels. */
export class LowLevel {
  private readonly counts = new Float32Array(-LOWEST_DB);
  private lowestBin = this.counts.length - 1;
  count = 0;

  add(levelDb: number, weight = 1): void {
    const bin = clamp(Math.round(levelDb) - LOWEST_DB, 0, this.counts.length - 1);
    this.lowestBin = Math.min(this.lowestBin, bin);
    this.counts[bin]! += weight;
    this.count += weight;
    if (this.count <= MEMORY) return;
    this.counts.forEach((count, i) => (this.counts[i] = count / 2));
    this.count /= 2;
  }

  /** Restores a level that was found from `count` readings. */
  seed(levelDb: number, count: number): void {
    // Half of the seed lies on either side of the quantile, so that new readings can move it both ways.
    this.add(levelDb, 2 * LOW_SHARE * count);
    this.add(0, (1 - 2 * LOW_SHARE) * count);
  }

  get levelDb(): number {
    const { counts } = this;
    let rest = LOW_SHARE * this.count;
    let bin = this.lowestBin;
    while (bin < counts.length - 1 && (rest -= counts[bin]!) >= 0) bin++;
    return bin + LOWEST_DB;
  }
}

/** Under this, a reading says only that the target is far. */
export function floorOf(ownLowDb: number, siteLowDb: number): number {
  return Math.min(ownLowDb, siteLowDb + MAX_ABOVE_SITE_DB) + FLOOR_MARGIN_DB;
}
