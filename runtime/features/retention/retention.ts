import { DAY, HOUR } from '../../model/time.js';
import type { Expirable } from '../../store/database.js';
import { MAX_ENTITIES } from '../../store/entities.js';
import type { Store } from '../../store/store.js';
import { summariesOfStep } from '../../store/summaries.js';
import { expirableDeliveries } from '../notifications/delivery-log.js';
import { presenceSummariesOfStep } from '../presence/counts/summary-table.js';
import type { SiteSettings } from '../site-settings.js';
import { type ClockRecord, expiryTime } from './clock-guard.js';

export type RetentionLimits = Pick<
  SiteSettings,
  'journalDays' | 'historyDays' | 'hourlyDays' | 'dailyDays' | 'maxMegabytes'
>;

interface AgeLimit {
  table: Expirable;
  maxAgeMs: number;
}

export const MEGABYTE = 1024 * 1024;

/** Small steps, so that ingest never waits long for the database. */
const ROWS_PER_STEP = 1000;
const ENTITIES_PER_STEP = 20;
/** Room is kept free so that a flood of made-up senders cannot lock new devices out. */
const ROOMY_ENTITY_COUNT = 0.95 * MAX_ENTITIES;

async function expireByAge(limits: AgeLimit[], clock: ClockRecord): Promise<boolean> {
  let removed = 0;
  for (const { table, maxAgeMs } of limits)
    removed += await table.expire(expiryTime(clock, maxAgeMs), ROWS_PER_STEP);
  return removed > 0;
}

/** Takes from the table that is nearest its age limit, so that all of them shorten in proportion. */
async function expireForSpace(limits: AgeLimit[], now: number): Promise<boolean> {
  let fullest: { table: Expirable; share: number } | undefined;
  for (const { table, maxAgeMs } of limits) {
    const oldest = await table.oldestTime();
    if (oldest === undefined) continue;
    const share = Math.abs(now - oldest) / maxAgeMs;
    if (!fullest || share > fullest.share) fullest = { table, share };
  }
  return !!fullest && (await fullest.table.expire(Number.MAX_SAFE_INTEGER, ROWS_PER_STEP)) > 0;
}

/** An entity that a person has named, tagged or placed is never removed. */
async function expireEntities(store: Store, before: number): Promise<boolean> {
  const excess = store.entities.size - ROOMY_ENTITY_COUNT;
  const expired = store.entities
    .unclaimed()
    .slice(0, ENTITIES_PER_STEP)
    .filter(({ lastSeen }, index) => index < excess || lastSeen < before);
  for (const { id } of expired) await store.deleteEntity(id);
  return expired.length > 0;
}

/** Does a little of what the limits ask for. True if there may be more to do. `records` are the features' own logs. */
export async function retainStep(
  store: Store,
  limits: RetentionLimits,
  clock: ClockRecord,
  records: Expirable[] = [],
): Promise<boolean> {
  const history: AgeLimit[] = [
    { table: store.journal, maxAgeMs: limits.journalDays * DAY },
    { table: store.observations, maxAgeMs: limits.historyDays * DAY },
    ...records.map((table) => ({ table, maxAgeMs: limits.historyDays * DAY })),
    ...[summariesOfStep, presenceSummariesOfStep].flatMap((ofStep) => [
      { table: ofStep(store.writer, HOUR), maxAgeMs: limits.hourlyDays * DAY },
      { table: ofStep(store.writer, DAY), maxAgeMs: limits.dailyDays * DAY },
    ]),
  ];
  // The outbox has its own bound on size, and is never cut to make room for history.
  const outbox: AgeLimit = { table: store.outbox, maxAgeMs: limits.historyDays * DAY };
  const deliveries: AgeLimit = { ...outbox, table: expirableDeliveries(store.writer) };
  const longestMs = Math.max(...history.map(({ maxAgeMs }) => maxAgeMs));

  await store.updateSeries();
  if (await expireByAge([...history, outbox, deliveries], clock)) return true;
  if (await store.trimDigests((maxAgeMs) => expiryTime(clock, maxAgeMs))) return true;
  if (await expireEntities(store, expiryTime(clock, longestMs))) return true;
  const tooLarge = (await store.database.usedBytes()) > limits.maxMegabytes * MEGABYTE;
  if (tooLarge && (await expireForSpace(history, clock.wallTime))) return true;
  return store.database.reclaimSpace();
}
