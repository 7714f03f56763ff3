import { sql } from 'kysely';
import type { Alarm } from '../../model/alarm.js';
import type { DataKind } from '../../model/api/data.js';
import type { Command } from '../../model/command.js';
import { DAY, HOUR } from '../../model/time.js';
import type { JournalEntry } from '../../store/journal.js';
import type { Store } from '../../store/store.js';
import { summariesOfStep, type Summary } from '../../store/summaries.js';
import type { Site } from '../site.js';
import { countSet } from './count-sets.js';
import { type DataSet, exportOf } from './data-set.js';
import { pointAt, withIsoTimes } from './export-text.js';
import { observationSet } from './observation-sets.js';
import { inventorySet } from './perimeter-sets.js';
import { prunableIn, prunablePeriods } from './prune.js';
import { TimedRows } from './timed-rows.js';

function packetSet({ reader, journal }: Store): DataSet {
  const rows = new TimedRows<JournalEntry>(reader, { table: 'journal', time: 'time', key: 'seq' });
  return {
    rows,
    rowBytes: sql`length(payload) + length(topic) + length(source) + 45`,
    retention: 'journalDays',
    exportable: exportOf(rows, {
      columns: ['time', 'source', 'topic', 'bytes', 'payloadHex'],
      itemOf: ({ time, source, topic, bytes, payload }) => ({
        time,
        source,
        topic,
        bytes,
        payloadHex: Buffer.from(payload).toString('hex'),
      }),
      linesOf: withIsoTimes,
    }),
    prunable: prunableIn(journal, rows),
  };
}

function summarySet({ reader, writer }: Store, step: number, retention: DataSet['retention']): DataSet {
  const rows = new TimedRows<Summary & { entity: string; name: string }>(reader, {
    table: 'summaries',
    time: 'time',
    key: 'metric',
    where: sql`step = ${step}`,
    extras: sql`(select entity from metrics where id = metric) as entity,
      (select name from metrics where id = metric) as name`,
  });
  return {
    rows,
    rowBytes: sql`85`,
    retention,
    exportable: exportOf(rows, {
      columns: ['time', 'entity', 'metric', 'mean', 'min', 'max', 'samples'],
      itemOf: ({ time, entity, name, sum, min, max, count }) => ({
        time,
        entity,
        metric: name,
        mean: sum / count,
        min,
        max,
        samples: count,
      }),
      linesOf: withIsoTimes,
    }),
    prunable: prunablePeriods(summariesOfStep(writer, step), rows, step),
  };
}

const closedRows = ({ reader }: Store, table: string): TimedRows<unknown> =>
  new TimedRows(reader, { table, time: 'closed_at', key: 'id', where: sql`closed_at is not null` });

function alarmSet({ store, alarms }: Site): DataSet {
  const rows = new TimedRows<{ body: string }>(store.reader, {
    table: 'alarms',
    time: 'raised_at',
    key: 'id',
  });
  return {
    rows,
    rowBytes: sql`length(body) + length(search_text) + 3 * length(id) + 100
      + (select coalesce(sum(length(alarm_log.body) + 2 * length(alarm) + 30), 0) from alarm_log where alarm = id)`,
    retention: 'historyDays',
    exportable: exportOf(rows, {
      columns: [
        'raisedAt',
        'level',
        'message',
        'entity',
        'entityName',
        'rule',
        'active',
        'clearedAt',
        'acknowledgedAt',
        'acknowledgedBy',
        'id',
      ],
      itemOf: ({ body }) => JSON.parse(body) as Alarm,
      linesOf: (alarm) => withIsoTimes({ ...alarm, rule: alarm.rule?.name }),
      geometryOf: ({ data }) => pointAt(data),
    }),
    prunable: {
      count: (before) => closedRows(store, 'alarms').count(before),
      async expire(before, limit) {
        const removed = await alarms.log.expire(before, limit);
        if (removed > 0) alarms.log.dropTail();
        return removed;
      },
    },
  };
}

function commandSet({ store, commands }: Site): DataSet {
  const rows = new TimedRows<{ body: string }>(store.reader, {
    table: 'commands',
    time: 'issued_at',
    key: 'id',
  });
  return {
    rows,
    rowBytes: sql`length(body) + 2 * length(entity) + 200`,
    retention: 'historyDays',
    exportable: exportOf(rows, {
      columns: [
        'issuedAt',
        'entity',
        'name',
        'params',
        'status',
        'detail',
        'via',
        'user',
        'link',
        'attempts',
        'closedAt',
        'id',
      ],
      itemOf: ({ body }) => JSON.parse(body) as Command,
      linesOf: (command) => withIsoTimes({ ...command, ...command.issuer }),
      geometryOf: ({ entity }) => pointAt(store.entities.get(entity)?.position),
    }),
    prunable: {
      count: (before) => closedRows(store, 'commands').count(before),
      expire: (before, limit) => commands.table.expire(before, limit),
    },
  };
}

/** Never exported, as a failure may quote a receiver's reply. Never pruned, as it decides who gets an all-clear. */
function deliverySet({ reader }: Store): DataSet {
  return {
    rows: new TimedRows(reader, { table: 'deliveries', time: 'time', key: 'seq' }),
    rowBytes: sql`length(title) + length(coalesce(detail, '')) + 2 * length(id) + 2 * length(notifier) + 65`,
    retention: 'historyDays',
  };
}

/** Accounts, sessions, the outbox and stored settings are left out on purpose: they may hold secrets. */
export function dataSetsOf(site: Site): Record<DataKind, DataSet> {
  const { store } = site;
  return {
    readings: observationSet(store, 'reading'),
    positions: observationSet(store, 'position'),
    sightings: observationSet(store, 'sighting'),
    messages: observationSet(store, 'message'),
    events: observationSet(store, 'event'),
    identities: observationSet(store, 'identity'),
    packets: packetSet(store),
    hourly: summarySet(store, HOUR, 'hourlyDays'),
    daily: summarySet(store, DAY, 'dailyDays'),
    hourlyCounts: countSet(site, HOUR, 'hourlyDays'),
    dailyCounts: countSet(site, DAY, 'dailyDays'),
    inventory: inventorySet(site),
    alarms: alarmSet(site),
    commands: commandSet(site),
    deliveries: deliverySet(store),
  };
}
