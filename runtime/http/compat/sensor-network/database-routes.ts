import { join } from 'node:path';
import { Type } from '@sinclair/typebox';
import { census } from '../../../features/data/census.js';
import { csvLines, type DataRecord, isoTime } from '../../../features/data/export-text.js';
import { notAfterNow, prune } from '../../../features/data/prune.js';
import { type Route, route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import { OneOf } from '../../../model/schema.js';
import { csvRow } from '../../../support/csv.js';
import { historyTables } from './history-tables.js';
import { stateTables } from './state-tables.js';
import type { Table } from './table.js';
import { isoOrNull, Moment, readMoment, Reply } from './values.js';

interface Size {
  name: string;
  rows: number;
  /** Absent for a table that cannot be pruned. */
  newest?: number | null;
}

async function measure(tables: Record<string, Table>): Promise<Size[]> {
  const sizes: Size[] = [];
  for (const [name, table] of Object.entries(tables))
    sizes.push({ name, rows: await table.count(), newest: await table.history?.newest() });
  return sizes;
}

function csvOf(records: DataRecord[]): string {
  const columns = Object.keys(records[0] ?? {});
  return records.length > 0 ? csvRow(columns) + csvLines(columns, records) : '';
}

export function databaseRoutes(site: Site): Route[] {
  const { store } = site;
  const prunableTables = historyTables(store);
  const tables = { ...stateTables(site), ...prunableTables };
  const sizes = census(store, () => measure(tables));
  const Export = Type.Object({
    table: OneOf(Object.keys(tables)),
    format: OneOf(['json', 'csv'], { default: 'json' }),
    limit: Type.Integer({ minimum: 1, maximum: 50_000, default: 5000 }),
  });
  const Prune = Type.Object({ table: OneOf(Object.keys(prunableTables)), older_than: Moment });

  return [
    route(
      { method: 'get', path: '/api/db/stats', summary: 'Count the tables', role: 'analyst', reply: Reply },
      async () => {
        const { entries } = await sizes();
        const dated = entries.filter(({ newest }) => newest !== undefined);
        return {
          db_path: join(site.options.folder, 'fieldstation.db'),
          db_size_bytes: await store.database.usedBytes(),
          table_counts: Object.fromEntries(entries.map(({ name, rows }) => [name, rows])),
          latest_timestamps: Object.fromEntries(dated.map(({ name, newest }) => [name, isoOrNull(newest)])),
        };
      },
    ),
    route(
      {
        method: 'post',
        path: '/api/db/export',
        summary: 'Export a table',
        unaudited: true,
        role: 'analyst',
        body: Export,
        reply: Reply,
      },
      async ({ body: { table, format, limit } }) => {
        const rows = await tables[table]!.read(limit);
        return format === 'json' ? { table, format, rows } : { table, format, data: csvOf(rows) };
      },
    ),
    route(
      {
        method: 'post',
        path: '/api/db/prune',
        summary: 'Prune a table',
        role: 'admin',
        body: Prune,
        reply: Reply,
      },
      async ({ body: { table, older_than } }) => {
        const asked = readMoment(older_than, 'body.older_than');
        const before = notAfterNow(asked);
        const { prunable } = tables[table]!.history!;
        // Counted first, as one of our readings is several of its samples.
        const deleted_rows = await prunable.count(before);
        await prune(store, prunable, before);
        return { table, older_than: isoTime(asked), deleted_rows };
      },
    ),
  ];
}
