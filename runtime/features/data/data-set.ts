import type { RawBuilder } from 'kysely';
import type { DataRange } from '../../model/api/data.js';
import type { SiteSettings } from '../site-settings.js';
import type { DataRecord } from './export-text.js';
import type { Prunable } from './prune.js';
import type { TimedRows } from './timed-rows.js';

export interface Exportable {
  columns: string[];
  csv(range: DataRange): AsyncIterable<DataRecord[]>;
  json(range: DataRange): AsyncIterable<object[]>;
}

/** One kind of data, and what may be done with it. */
export interface DataSet {
  rows: TimedRows<unknown>;
  /** What one row takes on disk, with its index entries and what depends on it. */
  rowBytes: RawBuilder<unknown>;
  retention: Extract<keyof SiteSettings, `${string}Days`>;
  exportable?: Exportable;
  prunable?: Prunable;
}

interface Layout<Row, Item> {
  columns: string[];
  /** A row as JSON has it. */
  itemOf: (row: Row) => Item;
  /** The same as lines of a spreadsheet. */
  linesOf: (item: Item) => DataRecord | DataRecord[];
}

export function exportOf<Row, Item extends object>(
  rows: TimedRows<Row>,
  { columns, itemOf, linesOf }: Layout<Row, Item>,
): Exportable {
  async function* json(range: DataRange): AsyncGenerator<Item[]> {
    for await (const page of rows.pages(range)) yield page.map(itemOf);
  }
  async function* csv(range: DataRange): AsyncGenerator<DataRecord[]> {
    for await (const items of json(range)) yield items.flatMap<DataRecord>(linesOf);
  }
  return { columns, json, csv };
}
