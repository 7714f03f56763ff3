import type { Entity } from '../../../../runtime/model/entity.js';
import type { WishesState } from './types.js';

/** The device as it will be if its wish is granted. */
export function asWished({ open }: WishesState, device: Entity): Entity {
  const wish = open[device.id];
  return wish ? { ...device, values: { ...device.values, ...wish.values } } : device;
}

export function hasFailed({ failed }: WishesState, { id, lastSeen }: Entity): boolean {
  return failed[id] === lastSeen;
}
