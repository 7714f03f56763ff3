import type { Alarm } from '../../../../runtime/model/alarm.js';
import type { GeofencesState } from './types.js';

/** The ids of fences that hold a device which they are meant to report, or that an active alarm names. */
export function breachedFences(
  { fences, occupants }: GeofencesState,
  alarms: Record<string, Alarm>,
): Set<string> {
  const occupied = new Set(occupants.map(({ fenceId }) => fenceId));
  const alarmed = new Set(Object.values(alarms).map(({ active, data }) => active && data?.fenceId));
  const breached = fences.filter(
    ({ id, on }) => alarmed.has(id) || (occupied.has(id) && (on.includes('enter') || on.includes('dwell'))),
  );
  return new Set(breached.map(({ id }) => id));
}
