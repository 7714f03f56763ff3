import { CsvError, type Options, parse } from 'csv-parse/sync';

/** Where a line starts, in UTF-8 text whose lines all end in a line feed. */
export interface Position {
  offset: number;
  line: number;
}

const LINE_FEED = 0x0a;
const MAX_ROW_BYTES = 16_384;

const OPTIONS: Options = {
  record_delimiter: '\n',
  relax_column_count: true,
  max_record_size: MAX_ROW_BYTES,
  trim: true,
};

export function nextLine(text: Buffer, { offset, line }: Position): Position {
  return { offset: text.indexOf(LINE_FEED, offset) + 1 || text.length, line: line + 1 };
}

/** No cells, if the record is broken. */
export function recordAt(text: Buffer, { offset }: Position, delimiter: string): string[] {
  try {
    return parse(text.subarray(offset, offset + MAX_ROW_BYTES), { ...OPTIONS, delimiter, to: 1 })[0] ?? [];
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

interface Visitor {
  record(cells: string[], line: number): void;
  broken(reason: string, line: number): void;
}

/** Starts afresh on the line after a broken one, so that a stray quote cannot swallow the rows below it. */
export function visitRecords(text: Buffer, from: Position, delimiter: string, visitor: Visitor): void {
  let next = from;
  while (next.offset < text.length) {
    const start = next;
    try {
      parse(text.subarray(start.offset), {
        ...OPTIONS,
        delimiter,
        on_record: (cells, { bytes, lines }) => {
          visitor.record(cells, next.line);
          next = { offset: start.offset + bytes, line: start.line + lines };
          return null;
        },
      });
      return;
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      const after = nextLine(text, next);
      const tooLong = after.offset - next.offset > MAX_ROW_BYTES;
      visitor.broken(
        tooLong ? `it is longer than ${MAX_ROW_BYTES} bytes` : 'it has a stray quote',
        next.line,
      );
      next = after;
    }
  }
}
