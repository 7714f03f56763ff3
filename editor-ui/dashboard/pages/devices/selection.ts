import type { Entity } from '../../../../runtime/model/entity.js';
import { perLocale } from '../../../i18n/index.js';
import { statusAt } from '../../store/devices/selectors.js';

export const FILTER_NAMES = ['search', 'network', 'status', 'tag', 'hidden'] as const;

/** As in the address: an empty value lets everything through. `hidden` is empty, `only` or `with`. */
export type DeviceFilter = Record<(typeof FILTER_NAMES)[number], string>;

export const SORTS = ['name', 'lastSeen', 'status', 'firstSeen'] as const;
export type Sort = (typeof SORTS)[number];

const TROUBLE = { offline: 0, late: 1, unknown: 2, online: 3 };
const collator = perLocale((locale) => new Intl.Collator(locale, { numeric: true }));

function searchText({ id, name, reportedName, model, role, tags }: Entity): string {
  return [id, name, reportedName, model, role, ...tags].join(' ').toLowerCase();
}

export function filterDevices(devices: Entity[], filter: DeviceFilter, now: number): Entity[] {
  const words = filter.search.toLowerCase().split(/\s+/).filter(Boolean);
  return devices.filter(
    (device) =>
      (filter.hidden === 'with' || device.hidden === (filter.hidden === 'only')) &&
      (!filter.network || device.namespace === filter.network) &&
      (!filter.status || statusAt(device, now) === filter.status) &&
      (!filter.tag || device.tags.includes(filter.tag)) &&
      words.every((word) => searchText(device).includes(word)),
  );
}

/** Ties go by name and then by id, so that cards keep their places from one update to the next. */
export function sortDevices(devices: Entity[], sort: Sort, now: number): Entity[] {
  const rank = {
    // Those known only by an id go last: on a mesh they would fill the first pages.
    name: (device: Entity) => Number(!device.alias && !device.reportedName),
    lastSeen: (device: Entity) => -(device.lastSeen ?? 0),
    status: (device: Entity) => TROUBLE[statusAt(device, now)],
    firstSeen: (device: Entity) => -device.firstSeen,
  }[sort];
  const { compare } = collator();
  return devices.toSorted((a, b) => rank(a) - rank(b) || compare(a.name, b.name) || compare(a.id, b.id));
}
