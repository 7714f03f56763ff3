import { Type } from '@sinclair/typebox';
import { bucketAt, type Span } from '../../../features/presence/counts/buckets.js';
import type { Counts } from '../../../features/presence/counts/counts.js';
import { byZone, sumOf } from '../../../features/presence/counts/tallies.js';
import type { Route } from '../../../features/route.js';
import type { PresenceCount, Tally } from '../../../model/api/presence.js';
import { ZONES } from '../../../model/presence.js';
import { OneOf } from '../../../model/schema.js';
import { HOUR, MINUTE } from '../../../model/time.js';
import {
  addDays,
  Amount,
  dateOf,
  daysSpan,
  lastSpan,
  readTime,
  readZone,
  refuse,
  scannerOf,
  Text,
  view,
} from './values.js';

const HISTOGRAMS = {
  hour: { step: '10min', interval: '10 minutes', days: 0 },
  today: { step: '3h', interval: '3 hours', days: 1 },
  week: { step: 'day', interval: '1 day', days: 7 },
} as const;

const totalsOf = ({ devices, detections, people }: Tally): object => ({
  unique_devices: devices,
  total_detections: detections,
  estimated_people: people,
});
const figuresOf = (tally: Tally): object => ({ ...totalsOf(tally), avg_rssi: tally.meanRssi });

/** Those with data, by name. */
const zonesOf = ({ zones }: PresenceCount, shape = figuresOf): Record<string, object> =>
  Object.fromEntries(
    ZONES.toSorted()
      .filter((zone) => zones[zone].detections > 0)
      .map((zone) => [zone, shape(zones[zone])]),
  );

const timesOf = ({ zone }: Counts, { from, to }: Span): object => ({
  start_time: zone.isoString(from),
  end_time: zone.isoString(to),
});

export async function realtimeOf(counts: Counts, minutes = 5, scanner?: string): Promise<object> {
  const count = await counts.count({ ...lastSpan(minutes * MINUTE), scanner });
  const timestamp = counts.zone.isoString(Date.now());
  return { timestamp, time_window_minutes: minutes, by_zone: zonesOf(count), total: totalsOf(count.total) };
}

export async function histogramOf(
  counts: Counts,
  range: keyof typeof HISTOGRAMS,
  now: number,
  scanner?: string,
): Promise<object> {
  const { zone } = counts;
  const { step, interval, days } = HISTOGRAMS[range];
  const today = dateOf(now, zone);
  const span = days ? daysSpan(addDays(today, 1 - days), today, zone) : bucketAt(now, HOUR, zone);
  const buckets = (await counts.trend({ ...span, step, scanner })).map(({ from, to, zones }) => ({
    period_start: zone.isoString(from),
    period_end: zone.isoString(to),
    by_zone: byZone((name) => zones[name].devices),
    total: sumOf(ZONES, (name) => zones[name].devices),
  }));
  return { timestamp: zone.isoString(now), range, bin_interval: interval, ...timesOf(counts, span), buckets };
}

async function periodsOf(
  counts: Counts,
  first: string,
  last: string,
  step: 'hour' | 'day',
): Promise<object[]> {
  return (await counts.trend({ ...daysSpan(first, last, counts.zone), step })).flatMap((count) =>
    Object.entries(zonesOf(count)).map(([zone, figures]) => ({
      period_type: step,
      period_start: counts.zone.isoString(count.from),
      zone,
      ...figures,
    })),
  );
}

export const statisticsRoutes = (counts: Counts): Route[] => [
  view('/detections/count', 'Count devices', { hours: Amount(24), zone: Text }, async (query) => {
    const zone = readZone(query.zone);
    const count = await counts.count(lastSpan(query.hours * HOUR));
    const { devices, people } = zone ? count.zones[zone] : count.total;
    return {
      ...timesOf(counts, count),
      zone: zone ?? null,
      unique_devices: devices,
      estimated_people: people,
    };
  }),
  view('/statistics/realtime', 'Count the last minutes', { minutes: Amount(5), device_id: Text }, (query) =>
    realtimeOf(counts, query.minutes, scannerOf(query.device_id)),
  ),
  view(
    '/statistics/range',
    'Count a range',
    { start_time: Type.String({ maxLength: 64 }), end_time: Type.String({ maxLength: 64 }), device_id: Text },
    async (query) => {
      const [from, to] = [readTime(query.start_time, counts.zone), readTime(query.end_time, counts.zone)];
      if (from >= to) refuse('start_time debe ser anterior a end_time');
      const count = await counts.count({ from, to: to + 1, scanner: scannerOf(query.device_id) });
      return {
        timestamp: counts.zone.isoString(Date.now()),
        ...timesOf(counts, { from, to }),
        total: { ...totalsOf(count.total), avg_rssi: null },
        by_zone: zonesOf(count),
      };
    },
  ),
  view(
    '/statistics/hourly',
    "Count a day's hours",
    { date: Text },
    async ({ date = dateOf(Date.now(), counts.zone) }) => ({
      date,
      statistics: await periodsOf(counts, date, date, 'hour'),
    }),
  ),
  view(
    '/statistics/daily',
    'Count days',
    { start_date: Text, end_date: Text, days: Amount(7, 1999) },
    async (query) => {
      const { end_date = dateOf(Date.now(), counts.zone), start_date = addDays(end_date, -query.days) } =
        query;
      return { start_date, end_date, statistics: await periodsOf(counts, start_date, end_date, 'day') };
    },
  ),
  view('/statistics/distribution', "Give each zone's share", { hours: Amount(24) }, async ({ hours }) => {
    const count = await counts.count(lastSpan(hours * HOUR));
    const total = count.total.detections;
    const distribution = zonesOf(count, ({ detections }) => ({
      count: detections,
      percentage: Math.round((10_000 * detections) / total) / 100,
    }));
    return { ...timesOf(counts, count), total, distribution };
  }),
  view(
    '/statistics/histogram',
    'Count in buckets',
    { range: OneOf(['hour', 'today', 'week'], { default: 'hour' }), device_id: Text },
    (query) => histogramOf(counts, query.range, Date.now(), scannerOf(query.device_id)),
  ),
];
