import { Optional, type Static, Type } from '@sinclair/typebox';
import { Latitude, Longitude, OneOf, Shape, Time } from './schema.js';
import { MINUTE } from './time.js';

export const DRONE_LOST_EVENT = 'drone.lost';

/** A detector may report a drone only once, so silence says little. This covers a `drone.lost` that never came. */
export const DRONE_TIMEOUT_MS = 15 * MINUTE;

/** Anyone can make up an id. Above this many drones that nobody has set anything for, the oldest are deleted. */
export const KEPT_DRONES = 500;
/** Where a flood outruns the deleting, new ones past this are refused. */
export const MAX_DRONES = 2 * KEPT_DRONES;

/** Each but `unknown` is kept as a tag, so rules and fences can select by it. Of several tags, the first here counts. */
export const DRONE_STATUSES = ['hostile', 'neutral', 'friendly', 'unknown'] as const;
export const DroneStatus = OneOf(DRONE_STATUSES);
export type DroneStatus = Static<typeof DroneStatus>;

export const DroneFacts = Shape({
  status: DroneStatus,
  appearedAt: Type.Integer({ ...Time, description: 'When its latest flight was first heard' }),
  operator: Optional(
    Shape({ lat: Latitude, lon: Longitude }, { description: 'Where that flight says its operator is' }),
  ),
});
export type DroneFacts = Static<typeof DroneFacts>;

export const isDrone = (entity: string | undefined): boolean => entity?.startsWith('drone:') ?? false;

export function droneStatusOf(tags: readonly string[] = []): DroneStatus {
  return DRONE_STATUSES.find((status) => tags.includes(status)) ?? 'unknown';
}

export function isFriendlyDrone(entity: string, tags?: readonly string[]): boolean {
  return isDrone(entity) && droneStatusOf(tags) === 'friendly';
}
