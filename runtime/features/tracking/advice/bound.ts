// The Cramér-Rao bound on the position of a transmitter of unknown power, whose RSSI falls with the log of distance.
import type { Point } from '../engine/plane.js';

export interface SignalModel {
  /** Of the path loss. */
  exponent: number;
  noiseDb: number;
  /** Nearer than this the signal stops growing, as a receiver is never quite level with its target. */
  nearM: number;
  /** The spread, on each axis, of what is known with no signal: that the target is on the site. */
  priorM: number;
}

/** Sums over the receivers of the slope of RSSI at one point, in units of the noise per metre. */
export interface Slopes {
  count: number;
  x: number;
  y: number;
  xx: number;
  xy: number;
  yy: number;
}

const NO_SLOPES: Slopes = { count: 0, x: 0, y: 0, xx: 0, xy: 0, yy: 0 };

export function withReceiver(sums: Slopes, at: Point, receiver: Point, model: SignalModel): Slopes {
  const east = receiver.x - at.x;
  const north = receiver.y - at.y;
  const scale =
    (10 * model.exponent) /
    (Math.LN10 * model.noiseDb * (east * east + north * north + model.nearM * model.nearM));
  const x = scale * east;
  const y = scale * north;
  return {
    count: sums.count + 1,
    x: sums.x + x,
    y: sums.y + y,
    xx: sums.xx + x * x,
    xy: sums.xy + x * y,
    yy: sums.yy + y * y,
  };
}

export function slopesAt(at: Point, receivers: Point[], model: SignalModel): Slopes {
  return receivers.reduce<Slopes>((sums, receiver) => withReceiver(sums, at, receiver, model), NO_SLOPES);
}

/** The least RMS error. A slope that all receivers share tells nothing, since a change of power looks the same. */
export function boundM({ count, x, y, xx, xy, yy }: Slopes, { priorM }: SignalModel): number {
  const prior = 1 / (priorM * priorM);
  const east = xx - (x * x) / count + prior;
  const north = yy - (y * y) / count + prior;
  const mixed = xy - (x * y) / count;
  return Math.sqrt((east + north) / (east * north - mixed * mixed));
}
