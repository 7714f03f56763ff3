import type { Receiver } from '../../../../../runtime/model/tracking.js';
import { type LatLon, lonNear } from '../../../../components/map/geo.js';
import { carried, isNearPlan, toGround } from '../../../../components/map/plan-geometry.js';
import { findDevice } from '../../../store/devices/selectors.js';
import type { DevicesState } from '../../../store/devices/types.js';
import type { FloorPlan } from '../../../store/floor-plans/types.js';

/** How far to the side of a plan the next one goes, in its widths. */
const ASIDE = 1.2;

/**
 * Where a plan's receivers go when it changes. Only those that were placed on it and are still there count:
 * a device with coordinates of its own stays put while a plan is lined up with it.
 */
export function followers(before: FloorPlan, after: FloorPlan, devices: DevicesState): Receiver[] {
  return before.receivers.flatMap((id) => {
    const place = findDevice(devices, id)?.fixedPosition;
    return place && isNearPlan(before, place) ? [{ id, ...carried(place, before, after) }] : [];
  });
}

/** The wanted place, or one east of the plans that are there already. */
export function freeSpot(wanted: LatLon, plans: readonly FloorPlan[]): LatLon {
  const taken = plans.find((plan) => isNearPlan(plan, wanted));
  if (!taken) return wanted;
  const { lat, lon } = toGround({ ...taken, rotationDeg: 0 }, { x: ASIDE, y: 0 });
  return freeSpot(
    { lat, lon: lonNear(lon, 0) },
    plans.filter((plan) => plan !== taken),
  );
}
