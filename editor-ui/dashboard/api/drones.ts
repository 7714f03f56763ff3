import type { Drone, DroneChange } from '../../../runtime/model/api/drones.js';
import { request } from './client.js';

export const patchDrone = (id: string, body: DroneChange): Promise<Drone> =>
  request('PATCH', `drones/${encodeURIComponent(id)}`, { body });
