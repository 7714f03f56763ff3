import { onlyPage, Page } from '../../../model/api/page.js';
import {
  CountQuery,
  DetectionExportQuery,
  HeadCount,
  HeadCountResult,
  PresenceCount,
  PresenceSettingsChange,
  SignalSpread,
  TrendQuery,
} from '../../../model/api/presence.js';
import { PresenceSettings } from '../../../model/presence.js';
import { TimeZone } from '../../../model/time-zone.js';
import { DAY } from '../../../model/time.js';
import { BYTE_ORDER_MARK, csvRow } from '../../../support/csv.js';
import { Download, type Route, route } from '../../route.js';
import { rangeOf } from '../../series/read-series.js';
import type { Site } from '../../site.js';
import type { Span } from './buckets.js';
import type { Detection } from './detections.js';
import { HeadCounts } from './head-count.js';

const spanOf = ({ to = Date.now() + 1, from = Math.max(0, to - DAY) }: CountQuery): Span => ({ from, to });

async function* detectionsCsv(
  { store }: Site,
  pages: AsyncIterable<Detection[]>,
  timeZone: TimeZone,
): AsyncGenerator<string> {
  yield BYTE_ORDER_MARK + csvRow(['time', 'scanner', 'name', 'pseudonym', 'rssi', 'zone']);
  for await (const page of pages) {
    const scanners = new Set(page.map(({ scanner }) => scanner));
    const names = new Map([...scanners].map((id) => [id, store.entities.get(id)?.name ?? '']));
    yield page
      .map(({ time, scanner, pseudonym, rssi, zone }) =>
        csvRow([timeZone.isoString(time), scanner, names.get(scanner)!, pseudonym, rssi, zone]),
      )
      .join('');
  }
}

export function countRoutes(site: Site): Route[] {
  const { presence } = site;
  const { counts } = presence;
  const headCounts = new HeadCounts(site.store.writer, counts);

  return [
    route(
      {
        method: 'get',
        path: '/presence/settings',
        summary: 'Get the thresholds and other settings of counting',
        role: 'viewer',
        reply: PresenceSettings,
      },
      () => presence.settings,
    ),
    route(
      {
        method: 'patch',
        path: '/presence/settings',
        summary: 'Change settings; new thresholds apply to all history at once',
        role: 'operator',
        body: PresenceSettingsChange,
        reply: PresenceSettings,
      },
      ({ body }) => presence.change(body),
    ),
    route(
      {
        method: 'get',
        path: '/presence/count',
        summary: 'Count devices and people, in all and by zone',
        role: 'viewer',
        query: CountQuery,
        reply: PresenceCount,
      },
      ({ query }) => counts.count({ ...query, ...spanOf(query) }),
    ),
    route(
      {
        method: 'get',
        path: '/presence/trend',
        summary: 'Count in buckets of local time',
        role: 'viewer',
        query: TrendQuery,
        reply: Page(PresenceCount),
      },
      async ({ query }) => onlyPage(await counts.trend({ ...query, ...spanOf(query) })),
    ),
    route(
      {
        method: 'get',
        path: '/presence/signals',
        summary: 'Count detections by signal strength',
        role: 'viewer',
        query: CountQuery,
        reply: SignalSpread,
      },
      ({ query }) => counts.signals({ ...query, ...spanOf(query) }),
    ),
    route(
      {
        method: 'get',
        path: '/presence/csv',
        summary: 'Export detections as CSV, newest first',
        role: 'analyst',
        query: DetectionExportQuery,
        reply: 'text/csv',
      },
      ({ query }) => {
        const [from, to] = rangeOf(query);
        const timeZone = query.timeZone ? new TimeZone(query.timeZone) : counts.zone;
        return new Download(
          'detections.csv',
          detectionsCsv(site, counts.pages({ ...query, from, to }), timeZone),
        );
      },
    ),
    route(
      {
        method: 'post',
        path: '/presence/head-count',
        summary: 'Suggest the devices for each person, from the number of people there now',
        unaudited: true,
        role: 'operator',
        body: HeadCount,
        reply: HeadCountResult,
      },
      ({ body }) => headCounts.add(body),
    ),
    route(
      {
        method: 'delete',
        path: '/presence/head-count',
        summary: 'Forget earlier head counts',
        role: 'operator',
      },
      () => headCounts.clear(),
    ),
  ];
}
