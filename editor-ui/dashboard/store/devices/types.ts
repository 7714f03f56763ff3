import type { Entity } from '../../../../runtime/model/entity.js';

export type DeviceStatus = Entity['status'];

export interface DevicesState {
  /** Every entity, hidden ones included. */
  byId: Record<string, Entity>;
  /** False until the live socket's first snapshot. */
  ready: boolean;
}
