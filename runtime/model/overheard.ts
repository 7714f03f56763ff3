import type { Observation } from './observation.js';

export const MAC_PREFIX = 'mac:';

export const hasMac = (entity: string | null | undefined): entity is string =>
  !!entity?.startsWith(MAC_PREFIX);

/** Detectors print an address in either case, and its entity has the upper. */
export const withUpperMac = (entity: string): string =>
  hasMac(entity) ? MAC_PREFIX + entity.slice(MAC_PREFIX.length).toUpperCase() : entity;

/** A detector hears whatever passes by. That puts a device in the inventory, and makes no entity of it. */
export function isOverheard({ kind, entity, source }: Observation): boolean {
  return source.protocol === 'antihunter' && (kind === 'sighting' || kind === 'identity') && hasMac(entity);
}
