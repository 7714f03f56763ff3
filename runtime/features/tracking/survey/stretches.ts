import { distanceM } from '../../../model/geo.js';
import { MINUTE } from '../../../model/time.js';
import type { SurveySample } from '../../../model/tracking.js';

/** One sender's samples, in order of time: a stay at a point, or a piece of a track. */
export type Stretch = SurveySample[];

/** Long pieces keep what is tested far from what was fitted; many pieces leave no large hole in the fit. */
const PIECES_OF_TRACK = 25;
const MAX_PAUSE_MS = MINUTE;

function stretchesOf(part: SurveySample[], size: number, samePlaceM: number): Stretch[] {
  const stretches: Stretch[] = [];
  const open = new Map<string, Stretch>();
  const endsBefore = (stretch: Stretch, sample: SurveySample): boolean => {
    const last = stretch.at(-1)!;
    if (sample.time - last.time > MAX_PAUSE_MS) return true;
    const moving = sample.lat !== last.lat || sample.lon !== last.lon;
    return moving && stretch.length >= size && distanceM(stretch[0]!, sample) > samePlaceM;
  };
  for (const sample of part.toSorted((a, b) => a.time - b.time)) {
    let stretch = open.get(sample.target);
    if (!stretch || endsBefore(stretch, sample)) {
      stretches.push((stretch = []));
      open.set(sample.target, stretch);
    }
    stretch.push(sample);
  }
  return stretches;
}

/**
 * Cuts a survey into groups that can be held out one by one. All stays at one place are one group, or a point
 * that was recorded twice would be tested against itself.
 */
export function groupsOf(parts: SurveySample[][], samePlaceM: number): Stretch[][] {
  const size = parts.reduce((sum, part) => sum + part.length, 0) / PIECES_OF_TRACK;
  const stays: Stretch[][] = [];
  const pieces: Stretch[][] = [];
  for (const stretch of parts.flatMap((part) => stretchesOf(part, size, samePlaceM))) {
    const isHere = (sample: SurveySample): boolean => distanceM(stretch[0]!, sample) <= samePlaceM;
    const isStay = stretch.every(isHere);
    const earlier = isStay && stays.find(([first]) => isHere(first![0]!));
    if (earlier) earlier.push(stretch);
    else (isStay ? stays : pieces).push([stretch]);
  }
  return [...stays, ...pieces];
}
