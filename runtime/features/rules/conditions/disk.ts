import { SECOND } from '../../../model/time.js';
import type { Context, Detector, When } from '../detector.js';

/** How much more than the limit must be free, and for how long writes must succeed, for an alarm to clear. */
const RECOVERY_FACTOR = 1.1;
const RECOVERY_MS = 30 * SECOND;

export function disk({ belowFreeMegabytes: limit }: When<'disk'>, { signals, world }: Context): Detector {
  let failedAt = world.clocks.monotonic();
  return {
    tick() {
      const { freeMegabytes: value, failing } = world.disk();
      const [time, now] = [world.clocks.wall(), world.clocks.monotonic()];
      const data = { value, unit: 'MB', limit };
      if (failing) {
        failedAt = now;
        signals.hold({ subject: 'writes', time, template: 'The gateway cannot write to its disk', data });
      } else if (now - failedAt >= RECOVERY_MS) {
        signals.release('writes');
      }
      if (value === undefined) return;
      if (value < limit) {
        signals.hold({
          subject: 'space',
          time,
          template: "Only {value} MB is free on the gateway's disk",
          data,
        });
      } else if (value >= limit * RECOVERY_FACTOR) {
        signals.release('space');
      }
    },
  };
}
