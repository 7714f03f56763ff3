import { sql } from 'kysely';
import type { Kind, Observation, Position } from '../../model/observation.js';
import { fromRow, type ObservationRow } from '../../store/observation-rows.js';
import type { Store } from '../../store/store.js';
import { type DataSet, exportOf } from './data-set.js';
import { type DataRecord, isoTime, pointAt } from './export-text.js';
import { prunableIn } from './prune.js';
import { TimedRows } from './timed-rows.js';

const COLUMNS: Record<Kind, string[]> = {
  reading: ['metric', 'value', 'unit'],
  position: ['lat', 'lon', 'method', 'accuracyM', 'altitudeM', 'speedMps', 'headingDeg'],
  sighting: ['receiver', 'rssi', 'snr', 'hops', 'path', 'packet'],
  message: ['to', 'text'],
  event: ['name', 'level', 'data'],
  identity: ['name', 'role', 'model', 'firmware', 'attributes'],
};

const ROW_BYTES = sql`length(body) + 2 * length(id) + 2 * length(coalesce(entity, '')) + 110
  + 80 * (select count(*) from detections where detections.time = observations.time and observation = seq)
  + 48 * (select count(*) from samples where observation = seq)`;

/** A reading takes a line for each of its values. */
function linesOf(store: Store, observation: Observation): DataRecord | DataRecord[] {
  const { entity, time, source } = observation;
  const line = {
    ...observation,
    ...source,
    time: isoTime(time),
    alias: entity && store.entities.profileOf(entity).alias,
  };
  if (observation.kind !== 'reading') return line;
  const units = new Map(Object.entries(observation.units ?? {}));
  return Object.entries(observation.values).map(([metric, value]) => ({
    ...line,
    metric,
    value,
    unit: units.get(metric),
  }));
}

export function observationSet(store: Store, kind: Kind): DataSet {
  const rows = new TimedRows<ObservationRow>(store.reader, {
    table: 'observations',
    time: 'time',
    key: 'seq',
    where: sql`kind = ${kind}`,
  });
  return {
    rows,
    rowBytes: ROW_BYTES,
    retention: 'historyDays',
    exportable: exportOf(rows, {
      columns: ['time', 'entity', 'alias', ...COLUMNS[kind], 'protocol', 'link', 'via', 'channel', 'id'],
      itemOf: fromRow,
      linesOf: (observation) => linesOf(store, observation),
      geometryOf: kind === 'position' ? (position) => pointAt(position as Position) : undefined,
    }),
    prunable: prunableIn(store.observations, rows),
  };
}
