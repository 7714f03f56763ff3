// Holds a track's latest fix against the fences around it.
import { isDrone } from '../../../model/drone.js';
import { boxOf, widen } from '../geometry/coordinates.js';
import type { Fence, FenceSet, Fix } from './fence.js';
import {
  blurOf,
  contradicts,
  isDecisive,
  NEAR_M,
  newPresence,
  type Presence,
  reachM,
  type Sample,
  weigh,
} from './presence.js';
import type { Track, Update } from './track.js';
import { type Entry, Leg } from './travel.js';

interface Encounter {
  fence: Fence;
  presence: Presence;
  sample: Sample;
}

/** Three times the noise of ordinary GPS. */
const CLEAR_M = 25;

/** The fences that the track is in or near, or that `leg` may have passed through. */
export function fencesAround({ fix, presences }: Track, fences: FenceSet, leg?: Leg): Fence[] {
  const found = new Set(fences.search(widen(boxOf(leg ? [leg.at(0), leg.at(1)] : [fix]), NEAR_M)));
  for (const id of presences.keys()) found.add(fences.get(id)!);
  return [...found];
}

function encounterOf({ entity, fix, presences }: Track, fence: Fence): Encounter {
  const { id, time, accuracyM = 0 } = fix;
  const sole = isDrone(entity);
  const limitM = reachM(fence.settings, accuracyM);
  // A drone must not get past a height limit by keeping quiet about its height.
  const depthM =
    sole && fix.altitudeM === undefined ? fence.depthOnGroundM(fix, limitM) : fence.depthM(fix, limitM);
  const presence = presences.get(fence.settings.id) ?? newPresence();
  return { fence, presence, sample: { id, time, depthM, accuracyM, sole } };
}

function remember({ presences }: Track, { fence: { settings }, presence, sample }: Encounter): void {
  const isGone = !presence.stay && sample.depthM <= -reachM(settings, sample.accuracyM);
  if (isGone) presences.delete(settings.id);
  else presences.set(settings.id, presence);
}

/**
 * Finds a way through the fence that the fixes alone do not prove: since the fix before, or, where too few fell
 * inside a narrow fence to be believed, since the entity was last clear of it.
 */
function findPassage({ fence, presence, sample }: Encounter, fix: Fix, leg?: Leg): Entry | undefined {
  if (presence.stay) return undefined;
  const { approach } = presence;
  if (approach && sample.depthM > 0) approach.grazed = true;
  if (contradicts(presence, fence.settings, sample)) return undefined;
  const entry = leg?.entryInto(fence, presence);
  if (entry || sample.depthM > -CLEAR_M * blurOf(sample.accuracyM)) return entry;
  presence.approach = { fix };
  return approach?.grazed ? Leg.between(approach.fix, fix)?.entryInto(fence, presence) : undefined;
}

/** For a new fix. Exits come first, then the fences that `leg` passed through in that order, then enters. */
export function judgeMove(update: Update, fences: Fence[], leg?: Leg): void {
  const steps = fences.map((fence) => {
    const encounter = encounterOf(update.track, fence);
    const entry = findPassage(encounter, update.track.fix, leg);
    return { encounter, entry, order: encounter.presence.stay ? -1 : (entry?.share ?? 1) };
  });
  for (const { encounter, entry } of steps.sort((a, b) => a.order - b.order)) {
    const { fence, presence, sample } = encounter;
    if (entry) update.cross(fence, presence, sample.id, sample.time, entry.spot);
    const wasDue = presence.doubt?.dueAt !== undefined;
    weigh(presence, fence.settings, sample);
    update.mustSave ||= wasDue !== (presence.doubt?.dueAt !== undefined);
    update.advance(fence, presence, sample.time);
    update.followSchedule(fence, presence, sample.time);
    remember(update.track, encounter);
  }
}

/** For a first fix, or when the fences or the entity's profile have changed. Nothing moved, so no delay applies. */
export function judgeAfresh(update: Update, fences: Fence[], cause: string, time: number): void {
  const encounters = fences.map((fence) => encounterOf(update.track, fence));
  for (const encounter of encounters.sort((a, b) => Number(!a.presence.stay) - Number(!b.presence.stay))) {
    const { fence, presence, sample } = encounter;
    presence.depthM = sample.depthM;
    if (!contradicts(presence, fence.settings, sample)) presence.doubt = undefined;
    // A fix that was in doubt before is no surer for a fence having been renamed.
    else if (!presence.doubt || isDecisive(presence, fence.settings, sample)) {
      update.cross(fence, presence, cause, time);
    }
    update.followSchedule(fence, presence, time);
    remember(update.track, encounter);
  }
}
