import type { Column } from './column.js';
import { nextLine, type Position, recordAt } from './records.js';

export interface Header {
  position: Position;
  delimiter: string;
  headings: string[];
  /** For each column that was asked for: the name by which it was found, and every place that has this name. */
  matches: ({ name: string; indexes: number[] } | undefined)[];
}

type Named = Pick<Column<unknown>, 'names'>;

const DELIMITERS = [',', ';', '\t', '|'];
export const MAX_TITLE_LINES = 50;

const keyOf = (heading: string): string => heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
const withoutUnit = (heading: string): string => heading.split(/[([]/)[0]!;

function matchesIn(headings: string[], columns: Named[]): Header['matches'] {
  const keys = headings.map((heading) => [keyOf(heading), keyOf(withoutUnit(heading))]);
  return columns.map(({ names }) => {
    for (const name of names) {
      const key = keyOf(name);
      const indexes = keys.flatMap((spellings, index) => (spellings.includes(key) ? [index] : []));
      if (indexes.length > 0) return { name, indexes };
    }
    return undefined;
  });
}

/** The first line, with whichever delimiter, that names the most of the columns. What is above it is a title. */
export function findHeader(text: Buffer, columns: Named[]): Header | undefined {
  const declared = /^"?sep=(.)/i.exec(text.toString('utf8', 0, 8))?.[1];
  let best: Header | undefined;
  let mostFound = 0;
  let position = { offset: 0, line: 1 };
  while (position.line <= MAX_TITLE_LINES + 1 && mostFound < columns.length) {
    for (const delimiter of declared ? [declared, ...DELIMITERS] : DELIMITERS) {
      const headings = recordAt(text, position, delimiter);
      const matches = matchesIn(headings, columns);
      const found = matches.filter(Boolean).length;
      if (found > mostFound) [best, mostFound] = [{ position, delimiter, headings, matches }, found];
    }
    position = nextLine(text, position);
  }
  return best;
}
