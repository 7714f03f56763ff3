import { sql } from 'kysely';
import { SignalSummary } from '../presence/counts/signal-summary.js';
import { presenceSummariesOfStep, type SummaryRow } from '../presence/counts/summary-table.js';
import { byZone, totalOf } from '../presence/counts/tallies.js';
import type { Site } from '../site.js';
import { type DataSet, exportOf } from './data-set.js';
import { isoTime } from './export-text.js';
import { prunablePeriods } from './prune.js';
import { TimedRows } from './timed-rows.js';

/** The hours or the days of presence. An export has the devices in each zone, by the present thresholds. */
export function countSet({ store, presence }: Site, step: number, retention: DataSet['retention']): DataSet {
  const rows = new TimedRows<SummaryRow>(store.reader, {
    table: 'presence_summaries',
    time: 'time',
    key: 'scanner',
    where: sql`step = ${step}`,
  });
  return {
    rows,
    rowBytes: sql`length(signals) + 2 * length(scanner) + 45`,
    retention,
    exportable: exportOf(rows, {
      columns: ['time', 'scanner', 'devices', 'near', 'medium', 'far', 'detections'],
      itemOf({ time, scanner, signals }) {
        const tallies = new SignalSummary().merge(signals).tallies(presence.settings);
        const { devices, detections } = totalOf(tallies);
        const zones = byZone((zone) => tallies.zones[zone].devices);
        return { time, scanner: scanner || null, devices, ...zones, detections };
      },
      linesOf: (item) => ({ ...item, time: isoTime(item.time) }),
    }),
    prunable: prunablePeriods(presenceSummariesOfStep(store.writer, step), rows, step),
  };
}
