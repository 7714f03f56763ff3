import { Optional, type Static, Type } from '@sinclair/typebox';
import { DroneFacts, DroneStatus } from '../drone.js';
import { Entity } from '../entity.js';
import { Shape } from '../schema.js';

const { id, name, position, heardBy, firstSeen, lastSeen } = Entity.properties;

export const Drone = Shape(
  {
    id,
    droneId: Type.String({ description: 'The id that it broadcasts, else its MAC address' }),
    name,
    mac: Optional(Type.String()),
    ...DroneFacts.properties,
    lost: Type.Boolean(),
    position,
    inside: Type.Array(Type.String(), { description: 'The ids of the fences that it is breaching' }),
    heardBy,
    firstSeen,
    lastSeen,
  },
  { title: 'Drone' },
);
export type Drone = Static<typeof Drone>;

export const DroneQuery = Shape({ status: Optional(DroneStatus), lost: Optional(Type.Boolean()) });
export type DroneQuery = Static<typeof DroneQuery>;

export const DroneChange = Shape({ status: DroneStatus });
export type DroneChange = Static<typeof DroneChange>;
