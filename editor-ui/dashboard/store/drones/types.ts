import type { DroneFacts } from '../../../../runtime/model/drone.js';
import type { Entity } from '../../../../runtime/model/entity.js';

export type { DroneStatus } from '../../../../runtime/model/drone.js';

export type DroneDevice = Entity & { drone: DroneFacts };
