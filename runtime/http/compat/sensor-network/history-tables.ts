import { type RawBuilder, sql } from 'kysely';
import type { DataRecord } from '../../../features/data/export-text.js';
import { type Prunable, prunableIn } from '../../../features/data/prune.js';
import { type RowSource, TimedRows } from '../../../features/data/timed-rows.js';
import type { Kind } from '../../../model/observation.js';
import type { JournalEntry } from '../../../store/journal.js';
import type { Store } from '../../../store/store.js';
import {
  ackRow,
  commandRow,
  type FramedRow,
  inventoryRow,
  rawFrameRow,
  sampleReader,
} from './history-rows.js';
import type { Table } from './table.js';
import { INVENTORY_METRIC, NODE_PREFIX } from './values.js';

/** Few, since each row brings its frame along. */
const ROWS_PER_PAGE = 200;

// As an expression, so that the planner keeps to the index on time.
const OF_A_NODE = sql`substr(entity, 1, ${NODE_PREFIX.length}) = ${NODE_PREFIX}`;
const CHANNELS = sql`(select count(*) from json_each(body, '$.values') where key != ${INVENTORY_METRIC})`;

const NODE_OF_TOPIC = sql`${NODE_PREFIX} || substr(topic, 6, length(topic) - 8)`;

/**
 * Unrelated devices publish below `tele/` too, so a frame counts if it brought a node's readings. One that has none
 * is a redelivery or was rejected, unless its readings are among those that have been pruned.
 */
const TELEMETRY_FRAME = sql`(
  exists (select 1 from observations where frame = journal.seq and cast(kind as text) = 'reading' and ${OF_A_NODE} and ${CHANNELS} > 0)
  or (
    topic = 'tele/' || substr(topic, 6, length(topic) - 8) || '/v1'
    and ${NODE_OF_TOPIC} in (select id from entities)
    and not exists (select 1 from frame_problems where frame = journal.seq and outcome = 'rejected')
    and not exists (select 1 from observations where entity = ${NODE_OF_TOPIC} and kind = 'reading'
      and observations.time <= journal.time and ${CHANNELS} > 0)
  ))`;

function tableOf<Row>(
  rows: TimedRows<Row>,
  recordsOf: (row: Row) => DataRecord | DataRecord[],
  prunable: Prunable,
): Table {
  return {
    count: () => rows.count(),
    async read(limit) {
      const records: DataRecord[] = [];
      for await (const page of rows.pages({ pageSize: ROWS_PER_PAGE })) {
        for (const row of page) {
          records.push(...[recordsOf(row)].flat());
          if (records.length >= limit) return records.slice(0, limit);
        }
      }
      return records;
    },
    history: { newest: async () => (await rows.extent()).newest, prunable },
  };
}

function observationTable(
  store: Store,
  { kind, where, weight }: { kind: Kind; where: RawBuilder<unknown>; weight?: RowSource['weight'] },
  recordsOf: (row: FramedRow) => DataRecord | DataRecord[],
): Table {
  const rows = new TimedRows<FramedRow>(store.reader, {
    table: 'observations',
    time: 'time',
    key: 'seq',
    where: sql`kind = ${kind} and ${OF_A_NODE} and ${where}`,
    extras: sql`(select payload from journal where journal.seq = frame) as payload,
      (select journal.time from journal where journal.seq = frame) as arrival`,
    weight,
  });
  return tableOf(rows, recordsOf, prunableIn(store.observations, rows));
}

function commandTable({ reader, writer }: Store): Table {
  const source = { table: 'commands', time: 'issued_at', key: 'seq' };
  const closed = new TimedRows(reader, { ...source, where: sql`${OF_A_NODE} and closed_at is not null` });
  return tableOf(
    new TimedRows<{ seq: number; body: string }>(reader, { ...source, where: OF_A_NODE }),
    commandRow,
    {
      count: (before) => closed.count(before),
      async expire(before, limit) {
        const seqs = await closed.oldestKeys(before, limit);
        if (seqs.length > 0) await writer.deleteFrom('commands').where('seq', 'in', seqs).execute();
        return seqs.length;
      },
    },
  );
}

/** The tables that grow with time, and can be pruned. */
export function historyTables(store: Store): Record<string, Table> {
  const frames = new TimedRows<JournalEntry>(store.reader, {
    table: 'journal',
    time: 'time',
    key: 'seq',
    where: TELEMETRY_FRAME,
  });
  return {
    inventory_snapshots: observationTable(
      store,
      { kind: 'identity', where: sql`body ->> 'secondHand' is not true` },
      inventoryRow,
    ),
    telemetry_frames_raw: tableOf(frames, rawFrameRow, prunableIn(store.journal, frames)),
    channel_samples: observationTable(
      store,
      { kind: 'reading', where: sql`${CHANNELS} > 0`, weight: CHANNELS },
      sampleReader(),
    ),
    command_log: commandTable(store),
    ack_log: observationTable(store, { kind: 'event', where: sql`body ->> 'name' = 'command.ack'` }, ackRow),
  };
}
