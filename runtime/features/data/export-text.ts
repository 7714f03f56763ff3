import { BYTE_ORDER_MARK, csvRow } from '../../support/csv.js';

export type DataRecord = Record<string, unknown>;

export type Geometry =
  { type: 'Point'; coordinates: number[] } | { type: 'LineString'; coordinates: number[][] } | null;

export interface Feature {
  type: 'Feature';
  geometry: Geometry;
  properties: DataRecord;
}

export function pointAt(place?: { lat?: unknown; lon?: unknown } | null): Geometry {
  const { lat, lon } = place ?? {};
  return typeof lat === 'number' && typeof lon === 'number'
    ? { type: 'Point', coordinates: [lon, lat] }
    : null;
}

export const isoTime = (time: number): string => new Date(time).toISOString();

/** A spreadsheet cannot read epoch milliseconds, which is what `time` and every `…At` hold. */
export function withIsoTimes(item: object): DataRecord {
  return Object.fromEntries(
    Object.entries(item).map(([name, value]) => [
      name,
      /^time$|At$/.test(name) ? isoTime(value as number) : value,
    ]),
  );
}

/** A nested value goes in one cell, as JSON. */
function cellOf(value: unknown): string | number {
  if (value === null || value === undefined) return '';
  return typeof value === 'string' || typeof value === 'number' ? value : JSON.stringify(value);
}

export function csvLines(columns: readonly string[], records: DataRecord[]): string {
  return records.map((record) => csvRow(columns.map((column) => cellOf(record[column])))).join('');
}

export async function* asCsv(columns: string[], pages: AsyncIterable<DataRecord[]>): AsyncGenerator<string> {
  yield BYTE_ORDER_MARK + csvRow(columns);
  for await (const page of pages) yield csvLines(columns, page);
}

/** One array, with a record on each line. */
export async function* asJson(pages: AsyncIterable<object[]>): AsyncGenerator<string> {
  let separator = '\n';
  yield '[';
  for await (const page of pages) {
    yield separator + page.map((record) => JSON.stringify(record)).join(',\n');
    separator = ',\n';
  }
  yield '\n]\n';
}

export async function* asGeoJson(pages: AsyncIterable<Feature[]>): AsyncGenerator<string> {
  yield '{"type":"FeatureCollection","features":';
  yield* asJson(pages);
  yield '}\n';
}
