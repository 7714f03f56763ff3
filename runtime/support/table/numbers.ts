import { badCell, type Column } from './column.js';

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const FULL_WIDTH = /[\uFF0B-\uFF19]/g;
const MINUS_SIGNS = /[\u2010-\u2015\u2212]/;
/** As the number formats for accounts write them: (74) and 74-. */
const OTHER_NEGATIVES = /^\((.+)\)$|^(.+)-$/;

/** In threes, or as in India: 12,34,567. */
const grouped = (separators: string): RegExp =>
  new RegExp(String.raw`^[-+]?[1-9]\d{0,2}([${separators}\s'’_])(?:\d{2,3}\1)*\d{3}(?!\d|\1)`);

const NOTATIONS = [
  { decimalMark: '.', groups: grouped(',') },
  { decimalMark: ',', groups: grouped('.') },
];

/** Every number that the text can mean: `1,500` is 1500 or 1.5, and `1,5` only 1.5. */
export function meaningsOf(text: string): number[] {
  const signed = text
    .replace(/^'/, '')
    .replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'))
    .replace(MINUS_SIGNS, '-')
    .replace(OTHER_NEGATIVES, '-$1$2');
  const meanings = new Set<number>();
  for (const { decimalMark, groups } of NOTATIONS) {
    const digits = signed.replace(groups, (whole, separator: string) => whole.replaceAll(separator, ''));
    if (decimalMark === ',' && digits.includes('.')) continue;
    const plain = digits.replace(decimalMark, '.');
    if (PLAIN.test(plain)) meanings.add(Number(plain));
  }
  return [...meanings];
}

/** The range settles most doubts: as a latitude, `45,123` has one meaning. */
export function numberWithin(text: string, min: number, max: number): number {
  const meanings = meaningsOf(text);
  if (meanings.length === 0) badCell('is not a number');
  const [value, other] = meanings.filter((meaning) => meaning >= min && meaning <= max);
  if (value === undefined) {
    const regrouped = /([.,])\d{3}\1/.test(text);
    badCell(
      `is not between ${min} and ${max}${regrouped ? ': a spreadsheet may have taken its decimal mark for a thousands separator' : ''}`,
    );
  }
  if (other !== undefined) badCell(`could be ${value} or ${other}: write it without thousands separators`);
  return value;
}

/** `unit` matches what may follow the number. */
export function numberColumn(names: string[], min: number, max: number, unit: RegExp): Column<number> {
  return { names, reader: () => (cell) => numberWithin(cell.replace(unit, '').trimEnd(), min, max) };
}
