import type { CompiledQuery, InsertQueryBuilder, InsertResult } from 'kysely';
import type { Db } from './database.js';
import type { Tables } from './tables.js';

/** An insert of one row, for the engine to run `rowCount` times. `parameters` holds the rows one after another. */
export interface BulkQuery extends CompiledQuery<number> {
  rowCount: number;
}

type Insert<Table extends keyof Tables> = InsertQueryBuilder<Tables, Table, InsertResult>;

/**
 * Inserts rows that all have the same properties. Building and preparing one statement for them all would cost
 * more than running it. Returns the number that each row was given, or 0 where `onConflict` skipped it.
 */
export async function bulkInsert<Table extends keyof Tables>(
  db: Db,
  table: Table,
  rows: Partial<Record<keyof Tables[Table], unknown>>[],
  onConflict?: Parameters<Insert<Table>['onConflict']>[0],
): Promise<number[]> {
  const [first] = rows;
  if (!first) return [];
  const columns = Object.keys(first) as (keyof Tables[Table])[];
  const parameters = new Array<unknown>(rows.length * columns.length);
  let next = 0;
  for (const row of rows) for (const column of columns) parameters[next++] = row[column];

  const insert = db.insertInto(table).values(first as never);
  const template = (onConflict ? insert.onConflict(onConflict) : insert).compile();
  const query = { ...template, parameters, rowCount: rows.length } as BulkQuery;
  return (await db.executeQuery<number>(query)).rows;
}
