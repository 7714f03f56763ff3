import { InputError } from '../../model/errors.js';

export interface Column<Value> {
  /** What its heading may be, the best first. Letter case, spaces and punctuation do not count. */
  names: string[];
  /**
   * Makes the reader of its cells, which are trimmed and never empty. `name` is the one of `names` that was found, and
   * `cells` is the whole column, for what one cell cannot tell.
   */
  reader(name: string, cells: string[]): (cell: string) => Value;
}

export type Columns<Row> = { [Key in keyof Row]: Column<Row[Key]> };

/** `cause` continues a sentence that starts with the column and the cell. */
export function badCell(cause: string): never {
  throw new InputError('bad_cell', cause);
}

const SPREADSHEET_ERROR = /^#(?:N\/A|NAME\?|(?:REF|VALUE|NUM|NULL|DIV\/0)!|#+)$/;
const ROUNDED_NUMBER = /^\d(?:[.,]\d+)?E\+\d+$/;
/** What `csvRow` puts before a name that starts like a formula. */
const FORMULA_GUARD = /^'(?=[=+\-@])/;

/** Names and ids, which keep their letter case and leading zeros. */
export function nameColumn(names: string[], maxLength: number): Column<string> {
  const read = (cell: string): string => {
    if (cell.length > maxLength) badCell(`is longer than ${maxLength} characters`);
    if (/\p{Cc}/u.test(cell)) badCell('has a line break or a control character in it');
    if (SPREADSHEET_ERROR.test(cell)) badCell("is a spreadsheet's error value");
    if (ROUNDED_NUMBER.test(cell))
      badCell('was rounded by a spreadsheet: import the original again, with this column as text');
    return cell.replace(FORMULA_GUARD, '').replace(/\s/g, ' ').normalize();
  };
  return { names, reader: () => read };
}
