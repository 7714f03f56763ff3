// What a drone's observations add up to, beyond those of any entity.
import { DRONE_TIMEOUT_MS, type DroneFacts, droneStatusOf } from './drone.js';
import type { EntityState } from './entity-state.js';
import type { Profile } from './entity.js';
import { bearingDeg, distanceM, type Place } from './geo.js';
import type { Event, Observation, Position } from './observation.js';

/** A hovering drone's fixes wander this far. */
const LEAST_MOVE_M = 5;

/** Call before the observation counts as contact. */
export function noteAppearance(draft: EntityState, { time, secondHand }: Observation): void {
  const { lastSeen = -Infinity, offlineSince = lastSeen + DRONE_TIMEOUT_MS } = draft;
  if (!secondHand && time >= offlineSince) draft.appearedAt = time;
}

/** One detector has lost it. It is gone once every detector that heard this flight has. */
export function addLoss(draft: EntityState, { time, data }: Event): void {
  const { appearedAt = 0, lastSeen = 0 } = draft;
  const detector = data?.detector;
  draft.heardBy = draft.heardBy?.map((reception) =>
    reception.time <= time && (detector === undefined || detector === reception.receiver)
      ? { ...reception, lost: true }
      : reception,
  );
  const since = Math.max(appearedAt, time - DRONE_TIMEOUT_MS);
  const isStillHeard = draft.heardBy?.some((reception) => !reception.lost && reception.time >= since);
  if (!isStillHeard && time >= lastSeen) draft.offlineSince ??= time;
}

/** The way from the fix before, if that is of the same flight. */
export function headingTo(position: Position, { fix, appearedAt = 0 }: EntityState): number | undefined {
  if (!fix || fix.time < appearedAt) return undefined;
  return distanceM(fix, position) < LEAST_MOVE_M
    ? fix.headingDeg
    : Math.round(bearingDeg(fix, position)) % 360;
}

function operatorOf({ metrics }: EntityState, since: number): Place | undefined {
  const [lat, time = 0] = metrics.operator_lat ?? [];
  const [lon] = metrics.operator_lon ?? [];
  if (typeof lat !== 'number' || typeof lon !== 'number' || time < since) return undefined;
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat, lon } : undefined;
}

export function droneFactsOf(state: EntityState, { tags }: Profile): DroneFacts {
  const { appearedAt = state.firstSeen } = state;
  return { status: droneStatusOf(tags), appearedAt, operator: operatorOf(state, appearedAt) };
}
