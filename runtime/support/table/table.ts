// Reads CSV as spreadsheets save it. docs/tracking-files.md lists the forms.
import { InputError } from '../../model/errors.js';
import { decodeText } from '../text.js';
import { badCell, type Column, type Columns } from './column.js';
import { findHeader, type Header } from './header.js';
import { visitRecords } from './records.js';

export interface Skipped {
  line: number;
  reason: string;
}

export interface Rows<Row> {
  rows: Row[];
  /** The line on which each row starts. */
  lines: number[];
  skipped: Skipped[];
}

export const MAX_TABLE_BYTES = 64 * 1024 * 1024;
const MAX_LINES = 1_000_000;
const MAX_SKIPPED = 50_000;
const MAX_QUOTED = 40;
/** How .xlsx and .ods files start, and .xls files. */
const WORKBOOK = /^(?:504b0304|d0cf11e0)/;

export function quoted(cell: string): string {
  return JSON.stringify(cell.length > MAX_QUOTED ? `${cell.slice(0, MAX_QUOTED)}…` : cell);
}

export function tableTooLarge(subject: string, limit = `${MAX_TABLE_BYTES / 2 ** 20} MB`): InputError {
  return new InputError('too_large', `${subject} has more than ${limit}: split it`);
}

function textOf(bytes: Buffer, subject: string): string {
  if (bytes.length > MAX_TABLE_BYTES) throw tableTooLarge(subject);
  if (WORKBOOK.test(bytes.toString('hex', 0, 4)))
    throw new InputError('bad_table', `${subject} is a workbook or an archive: save the sheet as CSV`);
  let text: string;
  try {
    text = decodeText(bytes).trimEnd();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.code, `${subject}: ${error.message}`) : error;
  }
  if (!text) throw new InputError('bad_table', `${subject} is empty`);
  // Some Windows programs double the carriage return.
  const lines = text.split(/\r{0,2}\n|\r/, MAX_LINES + 1);
  if (lines.length > MAX_LINES) throw tableTooLarge(subject, `${MAX_LINES} lines`);
  return lines.join('\n');
}

/** A row that cannot be read is skipped and reported. A file of which none can is an `InputError`. */
export class Table {
  private readonly text: Buffer;

  /** `subject` names the file in messages. */
  constructor(
    bytes: Buffer,
    readonly subject: string,
  ) {
    this.text = Buffer.from(textOf(bytes, subject));
  }

  has(...columns: Column<unknown>[]): boolean {
    return findHeader(this.text, columns)?.matches.every(Boolean) ?? false;
  }

  read<Row extends object>(wanted: Columns<Row>): Rows<Row> {
    const columns = Object.entries<Column<unknown>>(wanted);
    const header = this.headerOf(columns.map(([, column]) => column));
    const skipped: Skipped[] = [];
    const skip = (reason: string, line: number): void => {
      if (skipped.push({ line, reason }) > MAX_SKIPPED)
        throw this.unreadable(`over ${MAX_SKIPPED} rows that cannot be read`, skipped);
    };
    const body = this.bodyOf(header, skip);
    const readers = columns.map(([key, column], index) => {
      const { name, indexes } = header.matches[index]!;
      const cells = body.columns[index]!;
      return {
        key,
        cells,
        heading: quoted(header.headings[indexes[0]!]!).slice(1, -1),
        read: column.reader(name, cells),
      };
    });

    const rows: Row[] = [];
    const lines = body.lines.filter((line, index) => {
      const row: Record<string, unknown> = {};
      for (const { key, cells, heading, read } of readers) {
        const cell = cells[index]!;
        try {
          row[key] = cell ? read(cell) : badCell('is empty');
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          skip(`${heading} ${cell && `${quoted(cell)} `}${error.message}`, line);
          return false;
        }
      }
      return rows.push(row as Row);
    });
    skipped.sort((a, b) => a.line - b.line);
    if (rows.length === 0 && skipped.length > 0) throw this.unreadable('no row that can be read', skipped);
    return { rows, lines, skipped };
  }

  private headerOf(columns: Column<unknown>[]): Header {
    const header = findHeader(this.text, columns);
    const list = (some: Column<unknown>[]): string => some.map(({ names }) => names[0]).join(', ');
    if (!header) throw this.refusal(`has no header row: start it with ${list(columns)}`);
    const { matches, headings, position } = header;
    const missing = columns.filter((_, index) => !matches[index]);
    if (missing.length > 0)
      throw this.refusal(
        `has no column for ${list(missing)}: line ${position.line} names ${headings.slice(0, 12).map(quoted).join(', ')}`,
      );
    const doubled = matches.find((match) => match!.indexes.length > 1);
    if (doubled)
      throw this.refusal(`has more than one column named ${doubled.name}: rename or delete the others`);
    return header;
  }

  /** The cells of the wanted columns, from each row that is not blank. */
  private bodyOf(
    { position, delimiter, headings, matches }: Header,
    skip: (reason: string, line: number) => void,
  ): { lines: number[]; columns: string[][] } {
    const places = matches.map((match) => match!.indexes[0]!);
    const lines: number[] = [];
    const columns = places.map((): string[] => []);
    const hint = delimiter === ',' ? ': put quotes around a number or a name with a comma in it' : '';
    visitRecords(this.text, position, delimiter, {
      broken: skip,
      record(untrimmed, line) {
        const cells = untrimmed.map((cell) => cell.trim());
        // Files that were joined repeat their header.
        const isHeader = places.every((place) => cells[place] === headings[place]!.trim());
        const width = cells.findLastIndex(Boolean) + 1;
        if (isHeader || width === 0) return;
        if (width > headings.length)
          return skip(`it has ${width} cells, but the header has ${headings.length}${hint}`, line);
        lines.push(line);
        places.forEach((place, index) => columns[index]!.push(cells[place] ?? ''));
      },
    });
    return { lines, columns };
  }

  private unreadable(what: string, [first]: Skipped[]): InputError {
    return this.refusal(`has ${what}. Line ${first!.line}: ${first!.reason}`);
  }

  private refusal(cause: string): InputError {
    return new InputError('bad_table', `${this.subject} ${cause}`);
  }
}
