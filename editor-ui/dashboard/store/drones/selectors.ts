import type { Entity } from '../../../../runtime/model/entity.js';
import { findDevice, statusAt } from '../devices/selectors.js';
import type { DevicesState } from '../devices/types.js';
import type { DroneDevice } from './types.js';

const isDrone = (device: Entity | undefined): device is DroneDevice => device?.drone !== undefined;

export const isLost = (drone: Entity, now: number): boolean => statusAt(drone, now) !== 'online';

/** The last heard first. */
export function allDrones({ byId }: DevicesState): DroneDevice[] {
  return Object.values(byId)
    .filter(isDrone)
    .sort((a, b) => (b.lastSeen ?? 0) - (a.lastSeen ?? 0));
}

export function findDrone(state: DevicesState, id: string): DroneDevice | undefined {
  const device = findDevice(state, id);
  return isDrone(device) ? device : undefined;
}
