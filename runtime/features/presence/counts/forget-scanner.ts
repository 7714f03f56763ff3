import type { TimeZone } from '../../../model/time-zone.js';
import type { Db } from '../../../store/database.js';
import type { Store } from '../../../store/store.js';
import { bucketAt } from './buckets.js';
import { SignalSummary } from './signal-summary.js';
import { signalsByScanner } from './summarise.js';
import { ALL_SCANNERS, saveSummaries, summariesAt, type SummaryRow } from './summary-table.js';

type PeriodKey = Pick<SummaryRow, 'step' | 'time'>;

const ROWS_PER_STEP = 1000;
const PERIODS_PER_STEP = 50;

/** Removes the sightings of passers-by, and the frames that they came in. */
export async function forgetDetections(store: Store, scanner: string): Promise<void> {
  const next = store.reader
    .selectFrom('detections')
    .innerJoin('observations', 'seq', 'observation')
    .select(['seq', 'frame', 'detections.time'])
    .where('scanner', '=', scanner)
    .orderBy('detections.time')
    .limit(ROWS_PER_STEP);
  let from = 0;
  for (let rows; (rows = await next.where('detections.time', '>=', from).execute()).length > 0;) {
    await store.journal.remove([...new Set(rows.flatMap(({ frame }) => frame ?? []))]);
    await store.observations.remove(rows.map(({ seq }) => seq));
    from = rows.at(-1)!.time;
  }
}

/** Exact while the detections are there. After that, a device that two scanners heard counts twice. */
async function together(db: Db, rest: SummaryRow[], zone: TimeZone): Promise<SummaryRow> {
  const { step, time } = rest[0]!;
  let summary = rest.reduce((sum, { signals }) => sum.merge(signals), new SignalSummary());
  if (rest.length > 1) {
    const rows = await db
      .selectFrom('detections')
      .select(['scanner', 'device', 'rssi'])
      .where('time', '>=', time)
      .where('time', '<', bucketAt(time, step, zone).to)
      .execute();
    const exact = new SignalSummary();
    for (const rssis of signalsByScanner(rows).get(ALL_SCANNERS)?.values() ?? []) exact.hear(rssis);
    if (exact.detections === summary.detections) summary = exact;
  }
  return { step, time, scanner: ALL_SCANNERS, signals: summary.toText() };
}

async function forgetIn(store: Store, periods: PeriodKey[], scanner: string, zone: TimeZone): Promise<void> {
  const outdated = [scanner, ALL_SCANNERS];
  const remade: SummaryRow[] = [];
  for (const { step, time } of periods) {
    const rest = (await summariesAt(store.reader, step, time)).filter(
      (row) => !outdated.includes(row.scanner),
    );
    if (rest.length > 0) remade.push(await together(store.reader, rest, zone));
  }
  await store.writer.transaction().execute(async (db) => {
    for (const { step, time } of periods) {
      await db
        .deleteFrom('presence_summaries')
        .where('step', '=', step)
        .where('time', '=', time)
        .where('scanner', 'in', outdated)
        .execute();
    }
    await saveSummaries(db, remade);
  });
}

/** Removes some of its summaries, and takes its share out of those for all scanners. False when none was left. */
export async function forgetSomeSummaries(store: Store, scanner: string, zone: TimeZone): Promise<boolean> {
  const periods = await store.reader
    .selectFrom('presence_summaries')
    .select(['step', 'time'])
    .where('scanner', '=', scanner)
    .limit(PERIODS_PER_STEP)
    .execute();
  if (periods.length > 0) await forgetIn(store, periods, scanner, zone);
  return periods.length > 0;
}
