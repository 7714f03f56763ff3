import type { RawBuilder } from 'kysely';
import type { ExportQuery } from '../../model/api/data.js';
import type { SiteSettings } from '../site-settings.js';
import type { DataRecord, Feature, Geometry } from './export-text.js';
import type { Prunable } from './prune.js';
import type { TimedRows } from './timed-rows.js';

export interface Exportable {
  columns: string[];
  csv(query: ExportQuery): AsyncIterable<DataRecord[]>;
  json(query: ExportQuery): AsyncIterable<object[]>;
  /** Absent for what has no place. */
  features?: (query: ExportQuery) => AsyncIterable<Feature[]>;
}

/** No page is empty. */
export interface Pages<Row> {
  pages(query: ExportQuery): AsyncIterable<Row[]> | Iterable<Row[]>;
}

/** One kind of data, and what may be done with it. */
export interface DataSet {
  rows: TimedRows<unknown>;
  /** What one row takes on disk, with its index entries and what depends on it. */
  rowBytes: RawBuilder<unknown>;
  /** A setting of the site, or the days themselves. */
  retention: Extract<keyof SiteSettings, `${string}Days`> | (() => number);
  exportable?: Exportable;
  prunable?: Prunable;
}

interface Layout<Row, Item> {
  columns: string[];
  /** A row as JSON has it. */
  itemOf: (row: Row) => Item;
  /** The same as lines of a spreadsheet. */
  linesOf: (item: Item) => DataRecord | DataRecord[];
  geometryOf?: (item: Item) => Geometry;
  /** Of its GeoJSON feature. By default, the cells of its line. */
  propertiesOf?: (item: Item) => DataRecord;
}

export function exportOf<Row, Item extends object>(rows: Pages<Row>, layout: Layout<Row, Item>): Exportable {
  const { columns, itemOf, linesOf, geometryOf, propertiesOf = cellsOf } = layout;
  function cellsOf(item: Item): DataRecord {
    const line = linesOf(item) as DataRecord;
    return Object.fromEntries(columns.map((column) => [column, line[column] ?? null]));
  }
  async function* json(query: ExportQuery): AsyncGenerator<Item[]> {
    for await (const page of rows.pages(query)) yield page.map(itemOf);
  }
  async function* csv(query: ExportQuery): AsyncGenerator<DataRecord[]> {
    for await (const items of json(query)) yield items.flatMap<DataRecord>(linesOf);
  }
  async function* features(query: ExportQuery): AsyncGenerator<Feature[]> {
    for await (const items of json(query))
      yield items.map((item) => ({
        type: 'Feature',
        geometry: geometryOf!(item),
        properties: propertiesOf(item),
      }));
  }
  return { columns, json, csv, features: geometryOf && features };
}
