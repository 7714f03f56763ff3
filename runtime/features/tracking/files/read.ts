import { InputError } from '../../../model/errors.js';
import type { Place } from '../../../model/geo.js';
import type { Receiver, Signal, SurveySample } from '../../../model/tracking.js';
import type { Columns } from '../../../support/table/column.js';
import { quoted, type Skipped, Table } from '../../../support/table/table.js';
import { FIX, PLACE, RECEIVER, SIGNAL } from './columns.js';
import { placesOf } from './truth.js';

export interface Survey {
  samples: SurveySample[];
  skipped: (Skipped & { file: string })[];
}

const ROUNDED_TO_MS = 1e7;
const MAX_REPEATS = 5;

const samePlace = (a: Place, b: Place): boolean => a.lat === b.lat && a.lon === b.lon;
const byLine = (a: Skipped, b: Skipped): number => a.line - b.line;

export function readReceivers(bytes: Buffer, subject: string): { receivers: Receiver[]; skipped: Skipped[] } {
  const { rows, lines, skipped } = new Table(bytes, subject).read(RECEIVER);
  const byId = new Map<string, Receiver>();
  rows.forEach((receiver, index) => {
    const earlier = byId.get(receiver.id);
    if (!earlier) byId.set(receiver.id, receiver);
    else if (!samePlace(earlier, receiver))
      skipped.push({ line: lines[index]!, reason: `${quoted(receiver.id)} has another position above` });
  });
  const receivers = [...byId.values()];
  if (receivers.length === 0) throw new InputError('bad_table', `${subject} lists no receivers`);
  if (receivers.length > 2 && receivers.every((receiver) => samePlace(receiver, receivers[0]!)))
    throw new InputError(
      'bad_table',
      `${subject} puts every receiver on one spot: if a spreadsheet rounded lat and lon, show 8 decimals and save it again`,
    );
  return { receivers, skipped: skipped.sort(byLine) };
}

/** Finds 1.58125E+12 that was later written out in full: hours of sightings then share one time. */
function refuseRoundedTimes(signals: Signal[], subject: string): void {
  if (signals.some(({ time }) => time % ROUNDED_TO_MS !== 0)) return;
  const distinct = new Set(signals.map(({ time, target, receiver }) => [time, target, receiver].join('\n')));
  if (signals.length > MAX_REPEATS * distinct.size)
    throw new InputError(
      'bad_table',
      `${subject} has times such as ${signals[0]!.time}, which a spreadsheet rounded: use the original file`,
    );
}

export function readSignals(bytes: Buffer, subject: string): { signals: Signal[]; skipped: Skipped[] } {
  const { rows, skipped } = new Table(bytes, subject).read(SIGNAL);
  refuseRoundedTimes(rows, subject);
  return { signals: rows, skipped };
}

/** A survey's rows, each with where it came from. */
function rowsOf<Row extends object>(
  tables: Table[],
  columns: Columns<Row>,
  skipped: Survey['skipped'],
): { row: Row; file: string; line: number }[] {
  return tables.flatMap((table) => {
    const file = table.subject;
    const read = table.read(columns);
    for (const entry of read.skipped) skipped.push({ ...entry, file });
    return read.rows.map((row, index) => ({ row, file, line: read.lines[index]! }));
  });
}

function placedRowsOf<Row extends Place>(
  tables: Table[],
  columns: Columns<Row>,
  skipped: Survey['skipped'],
): Row[] {
  return rowsOf(tables, columns, skipped).flatMap(({ row, ...origin }) => {
    if (row.lat !== 0 || row.lon !== 0) return [row];
    skipped.push({ ...origin, reason: 'its position is 0, 0, as from a GPS with no fix' });
    return [];
  });
}

function joinWithTruth(sightings: Table[], truth: Table[], skipped: Survey['skipped']): SurveySample[] {
  const fixes = placedRowsOf(truth, FIX, skipped);
  const signals = rowsOf(sightings, SIGNAL, skipped);
  const places = placesOf(
    signals.map(({ row }) => row),
    fixes,
  );
  return signals.flatMap(({ row, ...origin }) => {
    const place = places.get(row);
    if (place) return [{ ...row, lat: place.lat, lon: place.lon }];
    skipped.push({ ...origin, reason: `there is no true position of ${quoted(row.target)} near its time` });
    return [];
  });
}

/** One file whose rows have lat and lon too, or sightings and truth as two files, in any order. */
export function readSurvey(files: { name: string; bytes: Buffer }[]): Survey {
  const tables = files.map(({ name, bytes }) => new Table(bytes, name));
  const truth = tables.filter((table) => !table.has(SIGNAL.rssi) && table.has(PLACE.lat));
  const sightings = tables.filter((table) => !truth.includes(table));
  if (sightings.length === 0)
    throw new InputError(
      'bad_survey',
      'The survey has no sightings: add a file with time_ms, target, receiver and rssi',
    );
  if (truth.length === 0 && sightings.every((table) => table.has(SIGNAL.rssi) && !table.has(PLACE.lat)))
    throw new InputError(
      'bad_survey',
      'The survey has no true positions: add lat and lon columns, or a file with time_ms, target, lat and lon',
    );

  const skipped: Survey['skipped'] = [];
  const samples =
    truth.length > 0
      ? joinWithTruth(sightings, truth, skipped)
      : placedRowsOf(sightings, { ...SIGNAL, ...PLACE }, skipped);
  if (samples.length === 0)
    throw new InputError(
      'bad_survey',
      'No sighting of the survey has a true position: the targets must have the same names, and the times the same clock',
    );
  refuseRoundedTimes(samples, 'The survey');
  return { samples, skipped: skipped.sort((a, b) => a.file.localeCompare(b.file) || byLine(a, b)) };
}
