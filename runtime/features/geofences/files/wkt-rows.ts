// Finds the WKT in a file: on its own, in a column of a table, or in Traccar's list of geofences.
import { InputError } from '../../../model/errors.js';
import { type Feature, isRecord, recordOf } from './feature.js';
import { MAX_SHAPES, overLimit } from './limits.js';
import { WKT_START } from './wkt-geometry.js';

export interface WktRow {
  wkt: string;
  properties: Feature['properties'];
}

const DELIMITERS = [',', ';', '\t', '|'];
const TRACCAR_CORRIDOR_M = 25;
const MAX_ROWS_ABOVE = 100;
/** Keeps the expression within its stack. */
const MAX_QUOTES_IN_CELL = 100_000;

const isBalanced = (text: string): boolean => text.split('(').length === text.split(')').length;
const filled = (row: string[]): number => row.filter(Boolean).length;

/** Wants a position too, since `Circle (north)` may be a name. */
const isGeometry = (cell: string): boolean =>
  WKT_START.test(cell) && /\d\s+[-+.\d]/.test(cell) && cell.endsWith(')');

/** Leaves out blank rows. */
function* rowsOf(text: string, delimiter: string): Generator<string[]> {
  const cell = new RegExp(
    ` *(?:"([^"]*(?:""[^"]*){0,${MAX_QUOTES_IN_CELL}})" *(?=[${delimiter}\\r\\n]|$)|((?:SRID=\\d+;)?[^${delimiter}\\r\\n]*))([^]|$)`,
    'gy',
  );
  let row: string[] = [];
  for (const [, inQuotes, bare = '', end] of text.matchAll(cell)) {
    row.push((inQuotes?.replaceAll('""', '"') ?? bare).trim());
    if (end === delimiter) continue;
    if (row.some(Boolean)) yield row;
    row = [];
  }
}

interface Table {
  delimiter: string;
  /** Empty if there is none. */
  header: string[];
  column: number;
  width: number;
  firstRow: number;
}

/** The header is the fullest row above the first geometry, since a title may stand there too. */
function tableOf(text: string, delimiter: string): Table | undefined {
  const above: string[][] = [];
  for (const row of rowsOf(text, delimiter)) {
    const cutsGeometry = row.some(
      (cell) => WKT_START.test(cell) && !isBalanced(cell) && !cell.includes(delimiter),
    );
    if (cutsGeometry || above.length > MAX_ROWS_ABOVE) break;
    const column = row.findIndex(isGeometry);
    if (column >= 0) {
      const [header = []] = above
        .filter((each) => each[column] && !WKT_START.test(each[column]))
        .sort((a, b) => filled(b) - filled(a));
      const width = Math.max(filled(header), filled(row));
      return { delimiter, header, column, width, firstRow: above.indexOf(header) + 1 };
    }
    above.push(row);
  }
  return undefined;
}

function tableRows(text: string, { delimiter, header, column, firstRow }: Table): WktRow[] {
  const rows: WktRow[] = [];
  let index = 0;
  for (const cells of rowsOf(text, delimiter)) {
    if (index++ < firstRow) continue;
    const properties =
      header.length > 0
        ? Object.fromEntries(header.map((name, at) => [name, cells[at]]))
        : { name: cells.find((cell, at) => at !== column && /\p{L}/u.test(cell)) };
    if (rows.push({ wkt: cells[column] ?? '', properties }) > MAX_SHAPES)
      throw overLimit(`${MAX_SHAPES} shapes`);
  }
  return rows;
}

/** A geometry may run over many lines. The next begins a line, and does not follow a comma or an open bracket. */
function bareRows(text: string): WktRow[] {
  const geometries: string[][] = [];
  for (const [untrimmed] of text.matchAll(/[^\r\n]+/g)) {
    const line = untrimmed.trim();
    if (!line || line.startsWith('#')) continue;
    const last = geometries.at(-1);
    if (last && (!/^[a-z]/i.test(line) || /[(,]$/.test(last.at(-1)!))) last.push(line);
    else if (geometries.push([line]) > MAX_SHAPES) throw overLimit(`${MAX_SHAPES} shapes`);
  }
  return geometries.map((lines) => ({ wkt: lines.join(' ').replace(/;$/, ''), properties: {} }));
}

export function wktRowsIn(text: string): WktRow[] {
  const tables = DELIMITERS.flatMap((delimiter) => tableOf(text, delimiter) ?? []);
  const [table] = tables.sort((a, b) => b.header.length - a.header.length || b.width - a.width);
  if (table && table.width > 1) return tableRows(text, table);
  const rows = bareRows(text);
  if (rows.some(({ wkt }) => WKT_START.test(wkt))) return rows;
  // One column, in quotes.
  if (table) return tableRows(text, table);
  throw new InputError(
    'unknown_format',
    'The file is not GeoJSON, KML, KMZ, GPX, WKT or a table with a WKT column',
  );
}

/** Undefined for any other JSON. */
export function traccarRowsIn(json: unknown): WktRow[] | undefined {
  const fences = [json].flat().filter(isRecord);
  if (!fences.some(({ area }) => typeof area === 'string' && WKT_START.test(area))) return undefined;
  return fences.map(({ name, area, attributes }) => ({
    wkt: typeof area === 'string' ? area : '',
    properties: { name, radiusM: recordOf(attributes).polylineDistance || TRACCAR_CORRIDOR_M },
  }));
}
