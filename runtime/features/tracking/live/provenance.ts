import type { Source } from '../../../model/observation.js';
import { HOUR } from '../../../model/time.js';
import { BoundedMap } from '../../../support/bounded-map.js';

/** The time of a target's newest sighting of each sort. */
type Marks = Record<'private' | 'refused' | 'unasked', number>;

/** Well past the time for which a sighting shapes the estimates after it. */
const MEMORY_MS = HOUR;

/** An estimate is no more public than the sightings behind it. */
export class Provenance {
  private readonly targets = new BoundedMap<Marks>();

  note(target: string, time: number, source: Source): void {
    let marks = this.targets.get(target);
    if (!marks) {
      marks = { private: -Infinity, refused: -Infinity, unasked: -Infinity };
      this.targets.set(target, marks);
    }
    if (source.private) marks.private = Math.max(marks.private, time);
    if (source.okToMqtt === false) marks.refused = Math.max(marks.refused, time);
    if (source.okToMqtt === undefined) marks.unasked = Math.max(marks.unasked, time);
  }

  forget(target: string): void {
    this.targets.delete(target);
  }

  /** Undefined for a target that has been forgotten. */
  sourceOf(target: string, time: number): Source | undefined {
    const marks = this.targets.get(target);
    if (!marks) return undefined;
    const had = (sort: keyof Marks): boolean => time - marks[sort] < MEMORY_MS;
    return {
      protocol: 'track',
      ...(had('private') && { private: true }),
      ...(had('refused') ? { okToMqtt: false } : !had('unasked') && { okToMqtt: true }),
    };
  }
}
