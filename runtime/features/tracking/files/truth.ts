// Says where a target was at each of its sightings, from truth that may be dense, sparse or one row for a still point.
import { lonNear, type Place } from '../../../model/geo.js';
import { MINUTE, SECOND } from '../../../model/time.js';
import type { Signal } from '../../../model/tracking.js';

export interface TimedPlace extends Place {
  time: number;
}

export interface Fix extends TimedPlace {
  target: string;
}

/** A fix holds for this long on either side, whatever the target does. */
const NEAR_MS = 2 * SECOND;
/** Over a longer gap, a straight line says too little about the path. */
const MAX_INTERPOLATED_MS = 30 * SECOND;
const MAX_STILL_MS = 30 * MINUTE;
/** A stay at one point ends with a silence of this length, or of this many of the target's periods. */
const MIN_PAUSE_MS = 10 * SECOND;
const PAUSE_PERIODS = 3;

function byTarget<Item extends { time: number; target: string }>(items: Item[]): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items.toSorted((a, b) => a.time - b.time)) {
    if (!groups.has(item.target)) groups.set(item.target, []);
    groups.get(item.target)!.push(item);
  }
  return groups;
}

/** The index of the first fix at or after `time`. */
function indexAt(fixes: TimedPlace[], time: number): number {
  let [low, high] = [0, fixes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (fixes[middle]!.time < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The usual time from one sighting to the next by the same receiver. */
function periodOf(signals: Signal[]): number {
  const lastHeard = new Map<string, number>();
  const gaps: number[] = [];
  for (const { receiver, time } of signals) {
    const gap = time - (lastHeard.get(receiver) ?? time);
    if (gap > 0) gaps.push(gap);
    lastHeard.set(receiver, time);
  }
  return gaps.sort((a, b) => a - b)[(gaps.length - 1) >> 1] ?? 0;
}

function splitAtPauses(signals: Signal[]): Signal[][] {
  const pauseMs = Math.max(MIN_PAUSE_MS, PAUSE_PERIODS * periodOf(signals));
  const runs: Signal[][] = [];
  signals.forEach((signal, index) => {
    if (index === 0 || signal.time - signals[index - 1]!.time > pauseMs) runs.push([]);
    runs.at(-1)!.push(signal);
  });
  return runs;
}

/** The target's only fix, or the only one during a run of sightings if it comes at the end. */
function stillPointOf(run: Signal[], fixes: Fix[]): Fix | undefined {
  if (fixes.length === 1) return fixes[0];
  const end = run.at(-1)!.time;
  const first = indexAt(fixes, run[0]!.time - NEAR_MS);
  const isAlone = indexAt(fixes, end + NEAR_MS + 1) === first + 1;
  return isAlone && fixes[first]!.time >= end - NEAR_MS ? fixes[first] : undefined;
}

/** `fixes` are in time order. One of them holds for `nearMs` on either side. */
export function alongTrack(fixes: TimedPlace[], time: number, nearMs = NEAR_MS): Place | undefined {
  const index = indexAt(fixes, time);
  const [before, after] = [fixes[index - 1], fixes[index]];
  if (after?.time === time) return after;
  if (before && after) {
    const gapMs = after.time - before.time;
    const stayed = before.lat === after.lat && before.lon === after.lon;
    const share = (time - before.time) / gapMs;
    if (gapMs <= (stayed ? MAX_STILL_MS : MAX_INTERPOLATED_MS))
      return {
        lat: before.lat + share * (after.lat - before.lat),
        lon: lonNear(before.lon + share * (lonNear(after.lon, before.lon) - before.lon), 0),
      };
  }
  return [before, after].find((fix) => fix && Math.abs(fix.time - time) <= nearMs);
}

/** Leaves out the signals that have no truth near enough. */
export function placesOf(signals: Signal[], truth: Fix[]): Map<Signal, Place> {
  const places = new Map<Signal, Place>();
  const fixesByTarget = byTarget(truth);
  for (const [target, heard] of byTarget(signals)) {
    const fixes = fixesByTarget.get(target) ?? [];
    for (const run of splitAtPauses(heard)) {
      const point = stillPointOf(run, fixes);
      for (const signal of run) {
        const isStill = point && Math.abs(point.time - signal.time) <= MAX_STILL_MS;
        const place = isStill ? point : alongTrack(fixes, signal.time);
        if (place) places.set(signal, place);
      }
    }
  }
  return places;
}
