import { hash } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { Site } from '../runtime/features/site.js';
import { PASSERS_BY, scannerEntity, type Thresholds } from '../runtime/model/presence.js';
import { DAY, MINUTE, SECOND } from '../runtime/model/time.js';
import { Random } from '../runtime/simulator/random.js';
import { type Submission, submissionOf } from '../runtime/store/observation-log.js';
import type { Benchmark, Measurement } from './benchmark.js';
import { scratchFolder } from './support.js';

const DETECTIONS = 1_000_000;
const HISTORY_MS = 7 * DAY;
const SCANNERS = 3;
const [RESIDENTS, VISITORS] = [30, 120];
const VISIT_MS = 15 * MINUTE;
const LOAD_BATCH = 5000;
/** Offered all through each measurement, in batches. */
const [RATE, BATCH] = [2000, 100];
const CHANGES = 5;
const REST_MS = 500;

type Crowd = (time: number) => Submission;

/** Residents keep their pseudonym for a day. Visitors are replaced every quarter of an hour. */
function makeCrowd(): Crowd {
  const random = new Random(1);
  let made = 0;
  return (time) => {
    const device = Math.floor(random.next() * (RESIDENTS + VISITORS));
    const period = Math.floor(time / (device < RESIDENTS ? DAY : VISIT_MS));
    return submissionOf({
      id: String(made++).padStart(24, '0'),
      kind: 'sighting',
      entity: `${PASSERS_BY}:${hash('sha256', `${device} ${period}`)}`,
      time,
      receiver: scannerEntity(`pi-${made % SCANNERS}`),
      rssi: Math.round(-50 - (device % 40) + random.gaussian(4)),
      hops: 0,
      source: { protocol: 'presence', private: true },
    });
  };
}

async function loadHistory({ store }: Site, crowd: Crowd): Promise<void> {
  const start = Date.now() - HISTORY_MS;
  for (let done = 0; done < DETECTIONS; done += LOAD_BATCH) {
    const timeOf = (index: number): number => start + Math.floor(((done + index) * HISTORY_MS) / DETECTIONS);
    await store.observations.add(Array.from({ length: LOAD_BATCH }, (_, index) => crowd(timeOf(index))));
  }
  await store.updateSeries();
}

const thresholdsOf = (change: number): Thresholds => ({ nearDbm: -55 - change, mediumDbm: -70 - 2 * change });

async function changeThresholds({ presence }: Site, thresholds: Thresholds): Promise<void> {
  await presence.change(thresholds);
  const { near, medium, far } = await presence.counts.detectionsPerZone();
  const to = Date.now();
  const trend = await presence.counts.trend({ from: to - HISTORY_MS - DAY, to, step: 'hour' });
  const inTrend = trend.reduce((sum, { total }) => sum + total.detections, 0);
  if (Math.min(near + medium + far, inTrend) < DETECTIONS)
    throw new Error('Some detections were not counted');
}

/** What a server that stores each detection's zone must do, before it can count anything. */
async function rewriteZones({ store }: Site, { nearDbm, mediumDbm }: Thresholds): Promise<void> {
  await sql`update zoned set zone =
    case when rssi >= ${nearDbm} then 'near' when rssi >= ${mediumDbm} then 'medium' else 'far' end`.execute(
    store.writer,
  );
  await sql`select zone, count(*) from zoned group by zone`.execute(store.reader);
}

async function createZonedTable({ store }: Site): Promise<void> {
  await sql`create table zoned as select seq, entity, scanner, rssi, detections.time, 'far' as zone
    from detections join observations on seq = observation limit ${sql.lit(DETECTIONS)}`.execute(
    store.writer,
  );
}

interface Outcome {
  answerMs: number;
  rate: number;
  commitMs: number;
  delayMs: number;
}

/** Makes the changes, with a rest before each, while detections arrive. */
async function underIngest(
  site: Site,
  crowd: Crowd,
  change: (site: Site, thresholds: Thresholds) => Promise<void>,
): Promise<Outcome> {
  let [sent, stored, commitMs, answerMs] = [0, 0, 0, 0];
  const start = performance.now();
  const send = async (): Promise<void> => {
    const sentAt = performance.now();
    await site.store.observations.add(Array.from({ length: BATCH }, () => crowd(Date.now())));
    stored += BATCH;
    commitMs = Math.max(commitMs, performance.now() - sentAt);
  };
  const commits: Promise<void>[] = [];
  const sender = setInterval(() => {
    for (; sent < ((performance.now() - start) * RATE) / SECOND; sent += BATCH) commits.push(send());
  }, 10);
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  try {
    for (let index = 0; index < CHANGES; index++) {
      await sleep(REST_MS);
      const askedAt = performance.now();
      await change(site, thresholdsOf(index));
      answerMs = Math.max(answerMs, performance.now() - askedAt);
    }
  } finally {
    clearInterval(sender);
    delay.disable();
  }
  const rate = (stored * SECOND) / (performance.now() - start);
  await Promise.all(commits);
  await site.store.updateSeries();
  return { answerMs, rate, commitMs, delayMs: delay.percentile(99) / 1e6 };
}

const ingestOf = (label: string, { rate, commitMs, delayMs }: Outcome): Measurement[] => [
  { name: `${label}: ingest`, value: rate, unit: 'detections/s' },
  { name: `${label}: slowest commit`, value: commitMs, unit: 'ms' },
  { name: `${label}: main thread delay, p99`, value: delayMs, unit: 'ms', decimals: 1 },
];

export const presence: Benchmark = {
  description: `the slowest of ${CHANGES} threshold changes over ${DETECTIONS} detections, each with the zone totals and a week's hourly trend, while ${RATE} more a second are stored`,

  async run() {
    const folder = scratchFolder();
    const site = await Site.open({ folder, log: console });
    try {
      const crowd = makeCrowd();
      await loadHistory(site, crowd);
      const bytes = await site.store.database.usedBytes();
      const quiet = await underIngest(site, crowd, () => sleep(REST_MS));
      const ours = await underIngest(site, crowd, changeThresholds);
      await createZonedTable(site);
      const baseline = await underIngest(site, crowd, rewriteZones);
      return [
        { name: 'Threshold change and counts', value: ours.answerMs, unit: 'ms', target: { under: SECOND } },
        { name: 'Baseline: rewriting a zone column, totals only', value: baseline.answerMs, unit: 'ms' },
        ...ingestOf('With no change', quiet),
        ...ingestOf('During the changes', ours),
        ...ingestOf('During the baseline', baseline),
        { name: 'On disk, with its observation', value: bytes / DETECTIONS, unit: 'bytes/detection' },
      ];
    } finally {
      await site.close();
      await rm(folder, { recursive: true });
    }
  },
};
