import type { Entity } from '../../../../runtime/model/entity.js';
import type { EntityFilterOptions } from '../../../components/entity-filter.js';
import type { DevicesState, DeviceStatus } from './types.js';

/** Nothing is sent when a device falls silent, so its status is worked out from the gateway's clock. */
export function statusAt(
  {
    status = 'unknown',
    lateAt,
    offlineAt,
  }: Pick<Entity, 'lateAt' | 'offlineAt'> & Partial<Pick<Entity, 'status'>>,
  now: number,
): DeviceStatus {
  if (lateAt === null || offlineAt === null) return status;
  if (now >= offlineAt) return 'offline';
  return now >= lateAt ? 'late' : 'online';
}

/** Safe for an id from a link, which could be `constructor`. */
export function findDevice({ byId }: DevicesState, id: string): Entity | undefined {
  return Object.hasOwn(byId, id) ? byId[id] : undefined;
}

export function nativeId(id: string): string {
  return id.slice(id.indexOf(':') + 1);
}

export function deviceName(state: DevicesState, id: string): string {
  return findDevice(state, id)?.name ?? nativeId(id);
}

/** Hidden devices are not counted, nor drones, whose leaving is no fault. */
export function countByStatus({ byId }: DevicesState, now: number): Record<DeviceStatus, number> {
  const counts = { online: 0, late: 0, offline: 0, unknown: 0 };
  for (const device of Object.values(byId))
    if (!device.hidden && !device.drone) counts[statusAt(device, now)]++;
  return counts;
}

const byText = new Intl.Collator(undefined, { numeric: true }).compare;

export function zoneNames({ byId }: DevicesState): string[] {
  return [...new Set(Object.values(byId).flatMap(({ zone }) => zone || []))].sort(byText);
}

/** What `fs-entity-filter` offers. */
export function filterOptions({ byId }: DevicesState): EntityFilterOptions {
  const devices = Object.values(byId);
  return {
    namespaces: [...new Set(devices.map(({ namespace }) => namespace))].sort(byText),
    tags: [...new Set(devices.flatMap(({ tags }) => tags))].sort(byText),
    entities: devices.map(({ id, name }) => ({ id, name })).sort((a, b) => byText(a.name, b.name)),
  };
}
