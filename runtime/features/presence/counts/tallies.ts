import type { PresenceCount, Tally } from '../../../model/api/presence.js';
import { peopleOf, type Zone, ZONES } from '../../../model/presence.js';
import type { Span } from './buckets.js';

export interface Sums {
  devices: number;
  detections: number;
  rssiSum: number;
}

/** A count, in a form that can be added to another. */
export interface Tallies {
  watched: boolean;
  devices: number;
  zones: Record<Zone, Sums>;
}

export const byZone = <Value>(valueOf: (zone: Zone) => Value): Record<Zone, Value> => ({
  near: valueOf('near'),
  medium: valueOf('medium'),
  far: valueOf('far'),
});

export const sumOf = <Item>(items: readonly Item[], valueOf: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + valueOf(item), 0);

const addSums = (parts: Sums[]): Sums => ({
  devices: sumOf(parts, ({ devices }) => devices),
  detections: sumOf(parts, ({ detections }) => detections),
  rssiSum: sumOf(parts, ({ rssiSum }) => rssiSum),
});

/** A device that is in several of the parts counts once for each. */
export const addTallies = (parts: Tallies[]): Tallies => ({
  watched: parts.some(({ watched }) => watched),
  devices: sumOf(parts, ({ devices }) => devices),
  zones: byZone((zone) => addSums(parts.map(({ zones }) => zones[zone]))),
});

export const totalOf = ({ devices, zones }: Tallies): Sums => ({
  ...addSums(ZONES.map((zone) => zones[zone])),
  devices,
});

export function countOf({ from, to }: Span, tallies: Tallies, devicesPerPerson: number): PresenceCount {
  const tallyOf = ({ devices, detections, rssiSum }: Sums): Tally => ({
    devices,
    detections,
    people: peopleOf(devices, devicesPerPerson),
    meanRssi: detections > 0 ? Math.round((100 * rssiSum) / detections) / 100 : null,
  });
  return {
    from,
    to,
    watched: tallies.watched,
    total: tallyOf(totalOf(tallies)),
    zones: byZone((zone) => tallyOf(tallies.zones[zone])),
  };
}
