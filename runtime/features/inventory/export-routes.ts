// The inventory's export, narrowed as its list is.
import { InventoryExportQuery } from '../../model/api/inventory.js';
import { asCsv, asGeoJson, asJson, type DataRecord, type Feature } from '../data/export-text.js';
import { inventorySet } from '../data/perimeter-sets.js';
import { Download, type Route, route } from '../route.js';
import { rangeOf } from '../series/read-series.js';
import type { Site } from '../site.js';

const MEDIA_TYPES = { csv: 'text/csv', json: 'application/json', geojson: 'application/geo+json' };

async function* only<Item>(
  pages: AsyncIterable<Item[]>,
  wanted: (item: Item) => boolean,
): AsyncGenerator<Item[]> {
  for await (const page of pages) {
    const items = page.filter(wanted);
    if (items.length > 0) yield items;
  }
}

async function textOf(
  site: Site,
  format: string,
  query: InventoryExportQuery,
): Promise<AsyncIterable<string>> {
  const [from, to] = rangeOf(query);
  const all = inventorySet(site).exportable!;
  const macs = await site.inventory.macsMatching(query);
  const matches = (device: object): boolean => macs.has((device as DataRecord).mac as string);
  if (format === 'csv') return asCsv(all.columns, only(all.csv({ from, to }), matches));
  if (format === 'json') return asJson(only(all.json({ from, to }), matches));
  return asGeoJson(only<Feature>(all.features!({ from, to }), ({ properties }) => matches(properties)));
}

export const inventoryExportRoutes = (site: Site): Route[] =>
  Object.entries(MEDIA_TYPES).map(([format, mediaType]) =>
    route(
      {
        method: 'get',
        path: `/inventory/export.${format}`,
        summary: `Export the devices that match as ${format.toUpperCase()}, the first heard first`,
        role: 'analyst',
        query: InventoryExportQuery,
        reply: mediaType,
      },
      async ({ query }) => new Download(`inventory.${format}`, await textOf(site, format, query)),
    ),
  );
