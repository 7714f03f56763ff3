import { Optional, type Static, Type } from '@sinclair/typebox';
import type { Span } from '../../../features/presence/counts/buckets.js';
import type { Counts } from '../../../features/presence/counts/counts.js';
import type { Detection } from '../../../features/presence/counts/detections.js';
import { Download, type Route, route } from '../../../features/route.js';
import type { TimeZone } from '../../../model/time-zone.js';
import { DAY, HOUR, MINUTE } from '../../../model/time.js';
import { csvRow } from '../../../support/csv.js';
import {
  Amount,
  daysSpan,
  deviceIdOf,
  lastSpan,
  readZone,
  scannerOf,
  Text,
  view,
  zoneNamed,
} from './values.js';

const Last = Optional(Type.Integer({ minimum: 1, maximum: 525_600 }));
const ExportQuery = Type.Object({
  start_date: Text,
  end_date: Text,
  last_minutes: Last,
  last_hours: Last,
  last_days: Last,
  zone: Text,
  device_id: Text,
});

export const detectionOf = (
  { id, pseudonym, rssi, zone, time, scanner }: Detection,
  clock: TimeZone,
): object => ({
  id,
  device_hash: pseudonym,
  rssi,
  zone,
  timestamp: clock.isoString(time),
  device_id: deviceIdOf(scanner),
});

function rangeOf(query: Static<typeof ExportQuery>, zone: TimeZone): [name: string, span: Span] {
  const { start_date, end_date, last_minutes, last_hours, last_days } = query;
  if (start_date && end_date) return [`${start_date}_to_${end_date}`, daysSpan(start_date, end_date, zone)];
  if (last_minutes) return [`last_${last_minutes}min`, lastSpan(last_minutes * MINUTE)];
  if (last_days && !last_hours) return [`last_${last_days}d`, lastSpan(last_days * DAY)];
  return [`last_${last_hours ?? 24}h`, lastSpan((last_hours ?? 24) * HOUR)];
}

async function* csvOf(pages: AsyncIterable<Detection[]>, clock: TimeZone): AsyncGenerator<string> {
  yield csvRow(['ID', 'Device Hash', 'RSSI (dBm)', 'Zone', 'Timestamp', 'Device ID (IoT)', 'Date', 'Time']);
  for await (const page of pages) {
    const rows = page.map(({ id, pseudonym, rssi, zone, time, scanner }) => {
      const at = clock.isoString(time);
      return csvRow([id, pseudonym, rssi, zone, at, deviceIdOf(scanner), at.slice(0, 10), at.slice(11, 19)]);
    });
    yield rows.join('');
  }
}

export const detectionRoutes = (counts: Counts): Route[] => [
  view(
    '/detections/recent',
    'List the newest detections',
    { limit: Amount(100, 1000), zone: Text },
    async ({ limit, zone }) =>
      (await counts.recent({ zone: readZone(zone) }, limit)).map((each) => detectionOf(each, counts.zone)),
  ),
  route(
    {
      method: 'get',
      path: '/api/v1/export/detections/csv',
      summary: 'Export detections',
      role: 'analyst',
      query: ExportQuery,
      reply: 'text/csv',
    },
    ({ query, response }) => {
      const [range, span] = rangeOf(query, counts.zone);
      const zone = zoneNamed(query.zone);
      const name = `detections_${range}${zone ? `_zone_${zone}` : ''}.csv`;
      // Without quotes, as that server writes it.
      response
        .setHeader('Content-Disposition', `attachment; filename=${name}`)
        .setHeader('Content-Type', 'text/csv; charset=utf-8');
      return new Download(
        name,
        csvOf(counts.pages({ ...span, zone, scanner: scannerOf(query.device_id) }), counts.zone),
      );
    },
  ),
];
