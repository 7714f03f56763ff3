export type Sample = [time: number, value: number];

export interface Span {
  from: number;
  to: number;
}

export interface Trace {
  label: string;
  unit: string;
  /** Oldest first. */
  points: readonly Sample[];
  /** The values are 0 and 1, and each holds until the next. */
  boolean?: boolean;
  /** The values are counts, one for each period of about this length. A period without one is a gap. */
  periodMs?: number;
}

const GAP_FACTOR = 4;
const NEIGHBOURS = 6;

/**
 * Cuts samples into runs wherever the device fell silent. A pause is judged by the intervals around it,
 * since a device may change its pace, and one shorter than `minGapMs` never counts.
 */
export function splitAtGaps(points: readonly Sample[], minGapMs: number): Sample[][] {
  const intervals = points.slice(1).map(([time], index) => time - points[index]![0]);
  const runs: Sample[][] = [];
  let start = 0;
  intervals.forEach((interval, index) => {
    if (interval <= minGapMs) return;
    const before = intervals.slice(Math.max(0, index - NEIGHBOURS), index);
    const after = intervals.slice(index + 1, index + 1 + NEIGHBOURS);
    const usual = Math.max(usualInterval(before), usualInterval(after));
    if (usual > 0 && interval > GAP_FACTOR * usual) runs.push(points.slice(start, (start = index + 1)));
  });
  return points.length > 0 ? [...runs, points.slice(start)] : [];
}

/** A day may have 25 hours, so only a pause of half a period more means that one is missing. */
export function splitAtMissing(points: readonly Sample[], periodMs: number): Sample[][] {
  const starts = points.flatMap(([time], index) =>
    index === 0 || time - points[index - 1]![0] > 1.5 * periodMs ? [index] : [],
  );
  return starts.map((start, index) => points.slice(start, starts[index + 1]));
}

/** The second longest: the longest may be another gap. */
function usualInterval(intervals: number[]): number {
  const [longest = 0, second = longest] = intervals.sort((a, b) => b - a);
  return second;
}

/** The index of the first sample at or after `time`. */
export function indexAt(points: readonly Sample[], time: number): number {
  let low = 0;
  let high = points.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle]![0] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function within(points: readonly Sample[], { from, to }: Span): Sample[] {
  return points.slice(indexAt(points, from), indexAt(points, to + 1));
}

export function nearest(points: readonly Sample[], time: number): Sample | undefined {
  const index = indexAt(points, time);
  const [before, after] = [points[index - 1], points[index]];
  if (!before || !after) return before ?? after;
  return time - before[0] < after[0] - time ? before : after;
}

/** Both lists in time order. Of two samples at one time, the one from `added` stays. */
export function mergeSamples(points: readonly Sample[], added: readonly Sample[]): Sample[] {
  return [...new Map([...points, ...added])].sort(([a], [b]) => a - b);
}
