import { Locator } from '../../runtime/features/tracking/engine/locator.js';
import type { Method } from '../../runtime/model/tracking.js';
import { simulate, type World } from './synthetic.js';

export const TARGETS = 1000;

/** Signals per second of CPU time, and the memory that the engine then holds, with all targets on the air at once. */
export function throughputOf(world: World, method: Method): { perSecond: number; arraysMb: number } {
  const { receivers, signals } = simulate({ ...world, targets: TARGETS }, 1);
  for (const signal of signals) {
    const turn = Number(signal.target.slice(1));
    signal.time += Math.round((turn / TARGETS - turn * world.packets) * world.periodMs);
  }
  signals.sort((a, b) => a.time - b.time);

  const arraysBefore = process.memoryUsage().arrayBuffers;
  const locator = new Locator({ method, onEstimate: () => {}, onDrop: () => {} });
  for (const receiver of receivers) locator.placeReceiver(receiver.id, receiver);
  const started = process.cpuUsage();
  signals.forEach((signal, i) => {
    locator.hear(signal);
    if (signals[i + 1]?.time !== signal.time) locator.advance(signal.time);
  });
  const { user, system } = process.cpuUsage(started);
  return {
    perSecond: (signals.length * 1e6) / (user + system),
    arraysMb: Math.max(0, process.memoryUsage().arrayBuffers - arraysBefore) / 1e6,
  };
}
