import type { TimeZone } from '../../../model/time-zone.js';
import { DAY, HOUR } from '../../../model/time.js';
import type { Db } from '../../../store/database.js';
import type { Tables } from '../../../store/tables.js';
import { bucketAt, type Span } from './buckets.js';
import { SignalSummary } from './signal-summary.js';
import { ALL_SCANNERS, summariesAt, type SummaryRow } from './summary-table.js';

export type DetectionRow = Tables['detections'];
type Heard = Pick<DetectionRow, 'scanner' | 'device' | 'rssi'>;
type Period = Span & { step: number; rows: DetectionRow[] };

function periodsOf(rows: DetectionRow[], step: number, zone: TimeZone): Period[] {
  const periods: Period[] = [];
  for (const row of rows.toSorted((a, b) => a.time - b.time)) {
    if (row.time >= (periods.at(-1)?.to ?? -Infinity))
      periods.push({ ...bucketAt(row.time, step, zone), step, rows: [] });
    periods.at(-1)!.rows.push(row);
  }
  return periods;
}

/** Each device's signals, for each scanner and for all together. A scanner that heard nobody has an empty entry. */
export function signalsByScanner(rows: Heard[]): Map<string, Map<number, number[]>> {
  const scanners = new Map<string, Map<number, number[]>>();
  for (const { scanner, device, rssi } of rows) {
    for (const name of [scanner, ALL_SCANNERS]) {
      const devices = scanners.get(name) ?? new Map<number, number[]>();
      scanners.set(name, devices);
      if (device === null || rssi === null) continue;
      if (devices.get(device)?.push(rssi) === undefined) devices.set(device, [rssi]);
    }
  }
  return scanners;
}

async function heardBefore(db: Db, { from, to, rows }: Period): Promise<Heard[]> {
  const devices = [...new Set(rows.flatMap(({ device }) => device ?? []))];
  if (devices.length === 0) return [];
  // Padded to a power of two, or each length would be one more prepared statement.
  const padded = Array.from(
    { length: 2 ** Math.ceil(Math.log2(devices.length)) },
    (_, index) => devices[index] ?? devices[0]!,
  );
  return db
    .selectFrom('detections')
    .select(['scanner', 'device', 'rssi'])
    .distinct()
    .where('device', 'in', padded)
    .where('time', '>=', from)
    .where('time', '<', to)
    .execute();
}

async function summarisePeriod(db: Db, period: Period): Promise<SummaryRow[]> {
  const { step, from: time } = period;
  const stored = new Map((await summariesAt(db, step, time)).map((row) => [row.scanner, row.signals]));
  const known = signalsByScanner(stored.size > 0 ? await heardBefore(db, period) : []);
  return [...signalsByScanner(period.rows)].map(([scanner, devices]) => {
    const summary = new SignalSummary().merge(stored.get(scanner) ?? '[]');
    for (const [device, rssis] of devices) summary.hear(rssis, known.get(scanner)?.get(device));
    return { step, time, scanner, signals: summary.toText() };
  });
}

/** The summaries as they will be with `rows`, which are not stored yet, and may be of any age. */
export async function summarise(db: Db, rows: DetectionRow[], zone: TimeZone): Promise<SummaryRow[]> {
  const summaries: SummaryRow[] = [];
  for (const period of [HOUR, DAY].flatMap((step) => periodsOf(rows, step, zone)))
    summaries.push(...(await summarisePeriod(db, period)));
  return summaries;
}
