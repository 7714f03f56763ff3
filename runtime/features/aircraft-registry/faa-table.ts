// The FAA's tables are not CSV: they pad their cells and never quote them, so a quote is part of a name.
import { InputError } from '../../model/errors.js';
import { findHeader, MAX_TITLE_LINES } from '../../support/table/header.js';
import { type Line, readLines } from '../../support/text.js';

export interface FaaColumn<Key> {
  key: Key;
  heading: string;
  required?: true;
  /** A cell that does not fit shows that the row has slipped. */
  pattern?: RegExp;
  /** Free text, where a comma may have been typed. */
  prose?: true;
}

export type FaaRow<Key extends string> =
  { line: number; cells: Partial<Record<Key, string>>; partial: boolean } | { line: number; fault: string };

const MAX_LINE_BYTES = 4096;
const LINE_END_BYTES = [0x0a, 0x0d];

/** A spreadsheet quotes a whole cell. Any other quote is text. */
function splitterFor(delimiter: string, width: number): (line: string) => string[] {
  const mark = `\\u{${delimiter.codePointAt(0)!.toString(16)}}`;
  const cell = new RegExp(` *"((?:[^"]|"")*)"${mark}|([^${mark}]*)${mark}`, 'guy');
  return (line) => {
    const plain = line.split(delimiter);
    if (!line.includes('"')) return plain;
    const quoted = [...(line + delimiter).matchAll(cell)].map(
      ([, inner, bare]) => inner?.replaceAll('""', '"') ?? bare!,
    );
    return quoted.length < width && plain.length === width ? plain : quoted;
  };
}

class Layout<Key extends string> {
  readonly headerLine: number;
  readonly split: (line: string) => string[];
  /** Without the empty cell after the trailing comma. */
  readonly width: number;
  readonly widthAsWritten: number;
  private readonly places: { column: FaaColumn<Key>; index: number }[];

  constructor(name: string, top: Line[], columns: FaaColumn<Key>[]) {
    const text = Buffer.from(top.map((line) => `${'text' in line ? line.text : ''}\n`).join(''));
    const header = findHeader(
      text,
      columns.map(({ heading }) => ({ names: [heading] })),
    );
    const missing = columns.filter(({ required }, index) => required && !header?.matches[index]);
    if (!header || missing.length > 0) {
      const headings = missing.map(({ heading }) => heading).join(', ');
      throw new InputError(
        'unknown_format',
        `This is not the FAA's ${name}: it has no header with ${headings}`,
      );
    }
    this.headerLine = header.position.line;
    this.width = header.headings.findLastIndex(Boolean) + 1;
    this.widthAsWritten = header.headings.length;
    this.split = splitterFor(header.delimiter, this.widthAsWritten);
    this.places = columns
      .flatMap(
        (column, at) => header.matches[at]?.indexes.slice(0, 1).map((index) => ({ column, index })) ?? [],
      )
      .sort((a, b) => a.index - b.index);
  }

  /** Of a row that has slipped, only what is before the slip and the last column can be trusted. */
  read(line: number, values: string[]): FaaRow<Key> {
    const cells: Partial<Record<Key, string>> = {};
    const filled = values.findLastIndex((value) => value.trim()) + 1;
    const tooWide = filled > this.width;
    let slipped = false;
    for (const { column, index } of this.places) {
      if (slipped && !(column.pattern && index === this.width - 1 && filled >= this.width)) continue;
      const value: string | undefined = values[slipped ? filled - 1 : index]?.trim();
      const fits: boolean = !value || (column.pattern?.test(value) ?? true);
      if (value && fits) cells[column.key] = value;
      slipped ||= !fits || (tooWide && column.prose === true);
    }
    return { line, cells, partial: slipped || tooWide || values.length < this.width };
  }
}

/** The rows of the file `name`. Throws if it is another file, holds what is not text, or ends inside a row. */
export async function* readFaaTable<Key extends string>(
  name: string,
  content: AsyncIterable<Buffer>,
  columns: FaaColumn<Key>[],
): AsyncGenerator<FaaRow<Key>> {
  // Two bytes, for UTF-16.
  let ending: number[] = [];
  async function* watched(): AsyncGenerator<Buffer> {
    for await (const chunk of content) {
      ending = [...ending, ...chunk.subarray(-2)].slice(-2);
      yield chunk;
    }
  }
  const lines = readLines(watched(), MAX_LINE_BYTES);
  try {
    const top: Line[] = [];
    for (let next; top.length <= MAX_TITLE_LINES && !(next = await lines.next()).done;) top.push(next.value);
    const layout = new Layout(name, top, columns);
    let [widthBefore, lastWidth, lastLine] = [0, layout.widthAsWritten, 0];
    for (const part of [top.slice(layout.headerLine), lines]) {
      for await (const line of part) {
        if ('error' in line ? line.error.code === 'too_large' : line.text.includes('\0'))
          throw new InputError('damaged', `${name} is damaged at line ${line.number}. Download it again`);
        if ('error' in line) {
          yield { line: line.number, fault: 'is not UTF-8 text' };
        } else if (/[\p{L}\p{N}]/u.test(line.text)) {
          const values = layout.split(line.text);
          [widthBefore, lastWidth, lastLine] = [lastWidth, values.length, line.number];
          yield layout.read(line.number, values);
        }
      }
    }
    const endsLine = LINE_END_BYTES.includes(ending.findLast((byte) => byte !== 0) ?? 0);
    if (!endsLine && lastWidth < Math.min(widthBefore, layout.widthAsWritten))
      throw new InputError('cut_short', `${name} is cut short in line ${lastLine}. Download it again`);
  } finally {
    await lines.return(undefined);
  }
}
