import { sql } from 'kysely';
import type { InventoryDevice } from '../../model/api/inventory.js';
import type { Target } from '../../model/target.js';
import { recordIn } from '../inventory/record.js';
import type { Site } from '../site.js';
import { type DataSet, type Exportable, exportOf, type Pages } from './data-set.js';
import { isoTime, pointAt, withIsoTimes } from './export-text.js';
import { TimedRows } from './timed-rows.js';

const LIST_SEPARATOR = ' | ';

export function inventorySet({ store, inventory }: Site): DataSet {
  const source = { table: 'inventory', key: 'entity' };
  // In order of first hearing, since a device that is heard during the export would otherwise come twice.
  const heardIn: Pages<{ body: string }> = {
    pages: ({ from = 0, to }) =>
      new TimedRows<{ body: string }>(store.reader, {
        ...source,
        time: 'first_seen',
        where: sql`last_seen >= ${from}`,
      }).pages({ to }),
  };
  return {
    rows: new TimedRows(store.reader, { ...source, time: 'last_seen' }),
    rowBytes: sql`length(body) + length(search_text) + 220`,
    retention: () => inventory.settings.keepDays,
    exportable: exportOf<{ body: string }, InventoryDevice>(heardIn, {
      columns: [
        ...['mac', 'name', 'vendor', 'randomised', 'multicast', 'band', 'channel', 'names', 'ssids', 'tags'],
        ...['hits', 'firstSeen', 'lastSeen', 'rssi', 'minRssi', 'meanRssi', 'maxRssi'],
        ...['detector', 'lat', 'lon', 'placeOf', 'target'],
      ],
      itemOf: (row) => inventory.describe(recordIn(row)),
      linesOf: ({ rssi, place, ...device }) => ({
        ...device,
        ...{ firstSeen: isoTime(device.firstSeen), lastSeen: isoTime(device.lastSeen) },
        ...{ rssi: rssi?.last, minRssi: rssi?.min, meanRssi: rssi?.mean, maxRssi: rssi?.max },
        ...{ lat: place?.lat, lon: place?.lon, placeOf: place?.of },
        names: device.names.join(LIST_SEPARATOR),
        ssids: device.ssids.join(LIST_SEPARATOR),
        tags: device.tags.join(LIST_SEPARATOR),
      }),
      geometryOf: ({ place }) => pointAt(place),
    }),
    prunable: {
      count: (before) => inventory.table.countUnclaimed(before),
      expire: (before, limit) => inventory.table.expire(before, limit),
    },
  };
}

/** Each with its device's last position. The range is that of their making. */
export function targetExport({ store, targets }: Site): Exportable {
  const madeIn: Pages<Target> = {
    *pages({ from = 0, to = Infinity }) {
      const page = targets.all().filter(({ createdAt }) => createdAt >= from && createdAt <= to);
      if (page.length > 0) yield page;
    },
  };
  return exportOf(madeIn, {
    columns: [
      ...['mac', 'name', 'status', 'tags', 'notes', 'createdAt', 'updatedAt'],
      ...['lat', 'lon', 'accuracyM', 'locatedAt', 'firmwareLat', 'firmwareLon', 'firmwareUncertaintyM'],
    ],
    itemOf: (target) => ({ ...target, position: store.entities.get(target.id)?.position ?? null }),
    linesOf: ({ position, search, ...target }) =>
      withIsoTimes({
        ...target,
        ...(position && {
          lat: position.lat,
          lon: position.lon,
          accuracyM: position.accuracyM,
          locatedAt: position.time,
        }),
        tags: target.tags.join(LIST_SEPARATOR),
        firmwareLat: search?.firmware?.lat,
        firmwareLon: search?.firmware?.lon,
        firmwareUncertaintyM: search?.firmware?.uncertaintyM,
      }),
    geometryOf: ({ position }) => pointAt(position),
  });
}
