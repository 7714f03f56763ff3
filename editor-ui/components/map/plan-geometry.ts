import type { FloorPlan } from '../../../runtime/model/floor-plan.js';
import { type LatLon, lonNear } from './geo.js';

/** How an image lies on the ground. */
export type Placement = Pick<FloorPlan, 'lat' | 'lon' | 'widthM' | 'rotationDeg' | 'image'>;

/** A point of an image, from its centre, in widths of the image: `x` to the right and `y` up. */
export interface PlanPoint {
  x: number;
  y: number;
}

const RADIANS = Math.PI / 180;
export const METRES_PER_DEGREE = 6_371_008.8 * RADIANS;
/** A receiver on an outer wall may be just off the image. */
const MARGIN = 0.05;

function turned({ x, y }: PlanPoint, clockwiseDeg: number): PlanPoint {
  const [sin, cos] = [Math.sin(clockwiseDeg * RADIANS), Math.cos(clockwiseDeg * RADIANS)];
  return { x: x * cos + y * sin, y: y * cos - x * sin };
}

/** The height, in widths. */
export function aspectOf({ image }: Placement): number {
  return image.heightPx / image.widthPx;
}

export function toGround(plan: Placement, point: PlanPoint): LatLon {
  const { x, y } = turned(point, plan.rotationDeg);
  const degrees = plan.widthM / METRES_PER_DEGREE;
  return { lat: plan.lat + y * degrees, lon: plan.lon + (x * degrees) / Math.cos(plan.lat * RADIANS) };
}

export function toPlan(plan: Placement, { lat, lon }: LatLon): PlanPoint {
  const degrees = plan.widthM / METRES_PER_DEGREE;
  const east = (lonNear(lon, plan.lon) - plan.lon) * Math.cos(plan.lat * RADIANS);
  return turned({ x: east / degrees, y: (lat - plan.lat) / degrees }, -plan.rotationDeg);
}

/** Clockwise from the top left. */
export function cornersOfPlan(plan: Placement): LatLon[] {
  const y = aspectOf(plan) / 2;
  return [
    { x: -0.5, y },
    { x: 0.5, y },
    { x: 0.5, y: -y },
    { x: -0.5, y: -y },
  ].map((corner) => toGround(plan, corner));
}

export function isNearPlan(plan: Placement, place: LatLon): boolean {
  const { x, y } = toPlan(plan, place);
  return Math.abs(x) <= 0.5 + MARGIN && Math.abs(y) <= aspectOf(plan) / 2 + MARGIN;
}

/** Where a place on a plan ends up when the plan is moved, turned or rescaled. */
export function carried(place: LatLon, before: Placement, after: Placement): LatLon {
  const { lat, lon } = toGround(after, toPlan(before, place));
  return { lat, lon: lonNear(lon, 0) };
}

/** The width at which two places on the plan are `distanceM` apart. */
export function widthFor(plan: Placement, from: LatLon, to: LatLon, distanceM: number): number {
  const [a, b] = [toPlan(plan, from), toPlan(plan, to)];
  return distanceM / Math.hypot(a.x - b.x, a.y - b.y);
}

/** The rotation, from -180 to 180, at which the top of the plan faces a place. */
export function rotationTowards(plan: Placement, place: LatLon): number {
  const { x, y } = toPlan({ ...plan, rotationDeg: 0 }, place);
  return Math.atan2(x, y) / RADIANS;
}
