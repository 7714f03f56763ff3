import { MINUTE, SECOND } from '../../model/time.js';
import { badCell, type Column } from './column.js';
import { meaningsOf, numberWithin } from './numbers.js';

const IN_MILLISECONDS = ['time_ms', 'timestamp_ms', 'epoch_ms', 'unix_ms', 'ts_ms', 'millis'];
const IN_SECONDS = ['time_s', 'timestamp_s', 'epoch_s', 'time_sec', 'seconds'];
const IN_UTC = ['time_utc', 'timestamp_utc', 'datetime_utc', 'date_utc', 'utc'];
const IN_ANY_FORM = ['timestamp', 'datetime', 'time', 'epoch', 'unix_time', 'ts', 'date', 'час'];

/** From 2001 to 2286, a count since 1970 shows its unit by its size. */
const RECENT = { from: 1e12, to: 1e13 };
/** 2008 to 2039. As milliseconds these are the second half of January 1970. */
const LIKELY_SECONDS = { from: 1.2e9, to: 2.2e9 };
const MS_PER_UNIT = [SECOND, 1, 1e-3, 1e-6];

const SCIENTIFIC = /^\d(?:[.,](\d+))?e\+?(\d+)$/i;
const YEAR_FIRST =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T\s]+(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(Z|UTC|GMT|[-+]\d\d(?::?[0-5]\d)?)?)?$/i;
const YEAR_LAST = /^\d\d?[-/.]\d\d?[-/.]\d{2,4}(?:$|[,\s])/;
const WRITE_AS = 'write times as epoch milliseconds or as 2026-05-17T09:30:00Z';

function offsetMs(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /^([-+])(\d\d):?(\d\d)?$/.exec(zone) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
}

function fromDate(cell: string, defaultZone: string | undefined): number {
  if (YEAR_LAST.test(cell))
    badCell(`has its day and month in an order that depends on the region: ${WRITE_AS}`);
  const [, year, month, day, hour, minute, second, fraction = '0', zone = defaultZone] =
    YEAR_FIRST.exec(cell) ?? badCell(`is not a date and time: ${WRITE_AS}`);
  if (!second) badCell(`has no seconds, which a spreadsheet may have dropped: ${WRITE_AS}`);
  if (!zone) badCell('has no time zone: add Z or an offset such as +02:00, or name the column time_utc');
  const two = (digits = ''): string => digits.padStart(2, '0');
  const clock = `${year}-${two(month)}-${two(day)}T${two(hour)}:${minute}:${second}`;
  const time = Date.parse(`${clock}Z`);
  // The parser rolls 30 February over into March.
  if (!(time >= 0) || !new Date(time).toISOString().startsWith(clock))
    badCell('is not a real date since 1970');
  return time + Math.round(Number(`0.${fraction}`) * SECOND) - offsetMs(zone);
}

function unitOf(count: number): number {
  return (
    MS_PER_UNIT.find((unit) => count * unit >= RECENT.from && count * unit < RECENT.to) ??
    badCell(
      `could be in seconds, milliseconds or a spreadsheet's days: name the column time_s or time_ms, or ${WRITE_AS}`,
    )
  );
}

/** What the last digit of a number such as 1.58125E+12 is worth. */
function stepOf(cell: string): number | undefined {
  const [, decimals = '', exponent] = SCIENTIFIC.exec(cell) ?? [];
  return exponent === undefined ? undefined : 10 ** (Number(exponent) - decimals.length);
}

function timeReader(name: string, cells: string[]): (cell: string) => number {
  const namedUnit = IN_MILLISECONDS.includes(name) ? 1 : IN_SECONDS.includes(name) ? SECOND : undefined;
  const zone = IN_UTC.includes(name) ? 'Z' : undefined;
  // One short number may only have lost its trailing zeros. It was rounded if none is longer.
  const finestStep = cells.reduce((finest, cell) => Math.min(finest, stepOf(cell) ?? Infinity), Infinity);
  return (cell) => {
    const [count] = meaningsOf(cell);
    if (count === undefined) return fromDate(cell, zone);
    const unit = namedUnit ?? unitOf(count);
    if (stepOf(cell) !== undefined && finestStep * unit > SECOND)
      badCell(
        'was rounded by a spreadsheet: format the column as a number with all its digits, and save the original again',
      );
    if (unit === 1 && count >= LIKELY_SECONDS.from && count < LIKELY_SECONDS.to)
      badCell('looks like seconds, not milliseconds: name the column time_s');
    if (unit === SECOND && count >= RECENT.from)
      badCell('looks like milliseconds, not seconds: name the column time_ms');
    return Math.round(numberWithin(cell, 0, RECENT.to / unit) * unit);
  };
}

/** Gives epoch milliseconds. */
export const TIME_COLUMN: Column<number> = {
  names: [...IN_MILLISECONDS, ...IN_SECONDS, ...IN_UTC, ...IN_ANY_FORM],
  reader: timeReader,
};
