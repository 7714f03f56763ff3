import { INDOORS, simulate } from '../../../../bench/tracking-accuracy/synthetic.js';
import { Locator } from '../../../../runtime/features/tracking/engine/locator.js';
import { Plane } from '../../../../runtime/features/tracking/engine/plane.js';
import { distanceM } from '../../../../runtime/model/geo.js';

export const at = (x, y, origin = INDOORS.origin) => new Plane(origin).placeOf({ x, y });

/** Receivers in rows, the first at `x`. */
export const lattice = (prefix, side, spacingM, x = 0, origin = INDOORS.origin) =>
  Array.from({ length: side * side }, (_, i) => ({
    id: `${prefix}${i}`,
    ...at(x + (i % side) * spacingM, Math.floor(i / side) * spacingM, origin),
  }));

export const hall = (changes = {}, seed = 1) => simulate({ ...INDOORS, receivers: 9, ...changes }, seed);

/** A locator that keeps what it says. */
export function rig(receivers, method: any = 'filter') {
  const estimates: any[] = [];
  const drops: string[] = [];
  const locator = new Locator({
    method,
    onEstimate: (estimate, worthSaving) => estimates.push({ ...estimate, worthSaving }),
    onDrop: (code) => drops.push(code),
  });
  for (const receiver of receivers) locator.placeReceiver(receiver.id, receiver);
  const play = (signals) => {
    for (const signal of signals) locator.hear(signal);
    locator.advance(Math.max(...signals.map(({ time }) => time)));
    return estimates.at(-1);
  };
  /** One noiseless packet, heard by all that are in range. */
  const send = (time, place, { target = 'tag', rssiAt1M = -45, by = receivers } = {}) =>
    play(
      by
        .map((receiver) => {
          const rssi = rssiAt1M - 25 * Math.log10(1 + distanceM(receiver, place));
          return { time, target, receiver: receiver.id, rssi };
        })
        .filter(({ rssi }) => rssi > -125),
    );
  return { locator, estimates, drops, play, send };
}
