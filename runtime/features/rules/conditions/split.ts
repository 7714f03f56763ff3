import { BoundedMap } from '../../../support/bounded-map.js';
import { REJOINED_EVENT, SPLIT_EVENT } from '../../mesh/splits.js';
import type { Context, Detector, When } from '../detector.js';
import { isLate } from './samples.js';

export function split({ minCutOff }: When<'split'>, { signals, world }: Context): Detector {
  /** The time of each repeater's latest event, so that a replay rewinds nothing. */
  const latest = new BoundedMap<number>();
  return {
    kinds: ['event'],
    keeps: ({ data }) => Number(data.value) >= minCutOff,
    start: () => signals.all().forEach(({ subject, time }) => latest.set(subject, time)),
    observe(observation) {
      if (observation.kind !== 'event') return;
      const { id: cause, entity, name, time, source, data: { cutOff: value } = {} } = observation;
      if (!entity || (name !== SPLIT_EVENT && name !== REJOINED_EVENT)) return;
      if (isLate(time, latest.get(entity) ?? 0, world.clocks.wall())) return;
      latest.set(entity, time);
      if (name === REJOINED_EVENT) return signals.release(entity, time);
      if (typeof value !== 'number' || value < minCutOff) return;
      const template = `The mesh has split at {name}: {value} ${value === 1 ? 'node is' : 'nodes are'} cut off`;
      signals.hold({ subject: entity, entity, time, cause, source, template, data: { value } });
    },
  };
}
