import { type ColumnDefinitionBuilder as Column, sql } from 'kysely';
import type { Db } from '../database.js';

const required = (column: Column): Column => column.notNull();
const startingAs =
  (value: string | number) =>
  (column: Column): Column =>
    column.notNull().defaultTo(value);
const key = (column: Column): Column => column.primaryKey();
// A number is never used again after a delete, or a cursor could pass over a new row.
const sequence = (column: Column): Column => column.primaryKey().autoIncrement();
const clusteredByKey = sql`without rowid`;

async function createLogs({ schema }: Db): Promise<void> {
  await schema
    .createTable('journal')
    .addColumn('seq', 'integer', sequence)
    .addColumn('time', 'bigint', required)
    .addColumn('source', 'text', required)
    .addColumn('topic', 'text', required)
    .addColumn('payload', 'blob', required)
    .addColumn('bytes', 'integer', required)
    .addColumn('packet_id', 'integer')
    .addColumn('retained', 'integer')
    .execute();
  await schema.createIndex('journal_by_time').on('journal').column('time').execute();

  await schema
    .createTable('frame_problems')
    .addColumn('frame', 'integer', key)
    .addColumn('outcome', 'text', required)
    .addColumn('code', 'text', required)
    .addColumn('message', 'text', required)
    .execute();

  await schema
    .createTable('observations')
    .addColumn('seq', 'integer', sequence)
    .addColumn('id', 'text', (column) => column.notNull().unique())
    .addColumn('kind', 'text', required)
    .addColumn('entity', 'text')
    .addColumn('time', 'bigint', required)
    .addColumn('channel', 'text')
    .addColumn('frame', 'bigint')
    .addColumn('body', 'text', required)
    .execute();
  await schema.createIndex('observations_by_kind').on('observations').columns(['kind', 'time']).execute();
  await schema
    .createIndex('observations_by_entity')
    .on('observations')
    .columns(['entity', 'kind', 'time'])
    .execute();
  await schema.createIndex('observations_by_frame').on('observations').column('frame').execute();
  await schema
    .createIndex('messages_by_channel')
    .on('observations')
    .columns(['channel', 'time'])
    .where('channel', 'is not', null)
    .execute();

  await schema
    .createTable('cursors')
    .addColumn('name', 'text', key)
    .addColumn('seq', 'bigint', required)
    .execute();

  await schema
    .createTable('outbox')
    .addColumn('seq', 'integer', sequence)
    .addColumn('destination', 'text', required)
    .addColumn('time', 'bigint', required)
    .addColumn('body', 'text', required)
    .execute();
  await schema.createIndex('outbox_by_destination').on('outbox').columns(['destination', 'seq']).execute();
}

async function createSeries({ schema }: Db): Promise<void> {
  await schema
    .createTable('metrics')
    .addColumn('id', 'integer', sequence)
    .addColumn('entity', 'text', required)
    .addColumn('name', 'text', required)
    .addUniqueConstraint('metrics_by_name', ['entity', 'name'])
    .execute();

  await schema
    .createTable('samples')
    .addColumn('observation', 'bigint')
    .addColumn('metric', 'integer')
    .addColumn('time', 'bigint', required)
    .addColumn('value', 'double precision', required)
    .addPrimaryKeyConstraint('samples_key', ['observation', 'metric'])
    .modifyEnd(clusteredByKey)
    .execute();
  await schema.createIndex('samples_by_metric').on('samples').columns(['metric', 'time', 'value']).execute();

  await schema
    .createTable('summaries')
    .addColumn('metric', 'integer')
    .addColumn('step', 'integer')
    .addColumn('time', 'bigint')
    .addColumn('count', 'integer', required)
    .addColumn('sum', 'double precision', required)
    .addColumn('min', 'double precision', required)
    .addColumn('min_time', 'bigint', required)
    .addColumn('max', 'double precision', required)
    .addColumn('max_time', 'bigint', required)
    .addPrimaryKeyConstraint('summaries_key', ['metric', 'step', 'time'])
    .modifyEnd(clusteredByKey)
    .execute();
  await schema.createIndex('summaries_by_time').on('summaries').columns(['step', 'time']).execute();
}

async function createPresence({ schema }: Db): Promise<void> {
  await schema
    .createTable('detections')
    .addColumn('time', 'bigint')
    .addColumn('observation', 'bigint')
    .addColumn('scanner', 'text', required)
    .addColumn('device', 'bigint')
    .addColumn('rssi', 'integer')
    .addPrimaryKeyConstraint('detections_key', ['time', 'observation'])
    .modifyEnd(clusteredByKey)
    .execute();
  await schema
    .createIndex('detections_by_device')
    .on('detections')
    .columns(['device', 'time', 'scanner', 'rssi'])
    .execute();

  await schema
    .createTable('presence_summaries')
    .addColumn('step', 'integer', required)
    .addColumn('time', 'bigint', required)
    .addColumn('scanner', 'text', required)
    .addColumn('signals', 'text', required)
    .addPrimaryKeyConstraint('presence_summaries_key', ['step', 'time', 'scanner'])
    .execute();
}

async function createInventory({ schema }: Db): Promise<void> {
  await schema
    .createTable('inventory')
    .addColumn('entity', 'text', key)
    .addColumn('first_seen', 'bigint', required)
    .addColumn('last_seen', 'bigint', required)
    .addColumn('hits', 'integer', required)
    .addColumn('rssi', 'double precision')
    .addColumn('name', 'text')
    .addColumn('vendor', 'text')
    .addColumn('band', 'text')
    .addColumn('detector', 'text')
    .addColumn('randomised', 'integer', required)
    .addColumn('search_text', 'text', required)
    .addColumn('body', 'text', required)
    .execute();
  for (const column of ['first_seen', 'last_seen'])
    await schema.createIndex(`inventory_by_${column}`).on('inventory').columns([column, 'entity']).execute();
}

async function createState({ schema }: Db): Promise<void> {
  await schema
    .createTable('entities')
    .addColumn('id', 'text', key)
    .addColumn('state', 'text', required)
    .addColumn('profile', 'text', required)
    .execute();

  await schema
    .createTable('counters')
    .addColumn('family', 'text')
    .addColumn('name', 'text')
    .addColumn('value', 'bigint', required)
    .addPrimaryKeyConstraint('counters_key', ['family', 'name'])
    .modifyEnd(clusteredByKey)
    .execute();

  await schema
    .createTable('documents')
    .addColumn('collection', 'text')
    .addColumn('id', 'text')
    .addColumn('position', 'integer', required)
    .addColumn('body', 'text', required)
    .addPrimaryKeyConstraint('documents_key', ['collection', 'id'])
    .execute();
}

async function createAlarms({ schema }: Db): Promise<void> {
  await schema
    .createTable('alarms')
    .addColumn('id', 'text', key)
    .addColumn('raised_at', 'bigint', required)
    .addColumn('closed_at', 'bigint')
    .addColumn('level', 'text', required)
    .addColumn('entity', 'text')
    .addColumn('search_text', 'text', required)
    .addColumn('body', 'text', required)
    .execute();
  await schema.createIndex('alarms_by_time').on('alarms').columns(['raised_at', 'id']).execute();
  await schema.createIndex('alarms_by_closing').on('alarms').column('closed_at').execute();
  await schema.createIndex('alarms_by_entity').on('alarms').column('entity').execute();

  await schema
    .createTable('alarm_log')
    .addColumn('seq', 'integer', sequence)
    .addColumn('alarm', 'text', (column) => column.notNull().references('alarms.id').onDelete('cascade'))
    .addColumn('time', 'bigint', required)
    .addColumn('muted', 'integer', required)
    .addColumn('body', 'text', required)
    .execute();
  await schema.createIndex('alarm_log_by_alarm').on('alarm_log').column('alarm').execute();

  await schema
    .createTable('deliveries')
    .addColumn('seq', 'integer', sequence)
    .addColumn('notifier', 'text', required)
    .addColumn('id', 'text', required)
    .addColumn('time', 'bigint', required)
    .addColumn('title', 'text', required)
    .addColumn('state', 'text', required)
    .addColumn('attempts', 'integer', required)
    .addColumn('last_attempt_at', 'bigint')
    .addColumn('detail', 'text')
    .addUniqueConstraint('deliveries_once', ['notifier', 'id'])
    .execute();
  await schema.createIndex('deliveries_by_time').on('deliveries').column('time').execute();
}

async function createCommands({ schema }: Db): Promise<void> {
  await schema
    .createTable('commands')
    .addColumn('seq', 'integer', sequence)
    .addColumn('id', 'text', (column) => column.notNull().unique())
    .addColumn('issued_at', 'bigint', required)
    .addColumn('closed_at', 'bigint')
    .addColumn('entity', 'text', required)
    .addColumn('name', 'text', required)
    .addColumn('status', 'text', required)
    .addColumn('body', 'text', required)
    .addColumn('resumption', 'text')
    .execute();
  await schema.createIndex('commands_by_closing').on('commands').column('closed_at').execute();
  await schema.createIndex('commands_by_entity').on('commands').column('entity').execute();
}

async function createAccounts({ schema }: Db): Promise<void> {
  await schema
    .createTable('users')
    .addColumn('username', 'text', key)
    .addColumn('role', 'text', required)
    .addColumn('password_hash', 'text')
    .addColumn('membership', 'text')
    .addColumn('lapses_at', 'bigint')
    .addColumn('email', 'text')
    .addColumn('disabled', 'integer', startingAs(0))
    .addColumn('totp_secret', 'text')
    .addColumn('totp_pending', 'text')
    .addColumn('totp_steps', 'text', startingAs('[]'))
    .addColumn('recovery_hashes', 'text', startingAs('[]'))
    .addColumn('link_hash', 'text')
    .addColumn('link_expires_at', 'bigint')
    .addColumn('notice_version', 'text')
    .addColumn('known_addresses', 'text', startingAs('[]'))
    .addColumn('last_sign_in_at', 'bigint')
    .addColumn('preferences', 'text', startingAs('{}'))
    .execute();

  await schema
    .createTable('home_layouts')
    .addColumn('username', 'text', (column) => key(column).references('users.username').onDelete('cascade'))
    .addColumn('body', 'text', required)
    .execute();

  await schema
    .createTable('sessions')
    .addColumn('id', 'text', key)
    .addColumn('username', 'text', (column) =>
      column.notNull().references('users.username').onDelete('cascade'),
    )
    .addColumn('generation', 'integer', required)
    .addColumn('signed_in_at', 'bigint', required)
    .addColumn('refreshed_at', 'bigint', required)
    .addColumn('address', 'text', required)
    .addColumn('agent', 'text', required)
    .execute();
}

async function createAudit({ schema }: Db): Promise<void> {
  await schema
    .createTable('audit')
    .addColumn('seq', 'integer', sequence)
    .addColumn('time', 'bigint', required)
    .addColumn('actor', 'text', required)
    .addColumn('address', 'text')
    .addColumn('action', 'text', required)
    .addColumn('subject', 'text')
    .addColumn('outcome', 'text', required)
    .addColumn('body', 'text', required)
    .addColumn('chain', 'text', required)
    .addColumn('link', 'text', required)
    .addColumn('hash', 'text', required)
    .execute();
  await schema.createIndex('audit_by_chain').on('audit').columns(['chain', 'seq']).execute();
  await schema.createIndex('audit_by_time').on('audit').column('time').execute();
}

export async function createFirstSchema(db: Db): Promise<void> {
  await createLogs(db);
  await createSeries(db);
  await createPresence(db);
  await createInventory(db);
  await createState(db);
  await createAlarms(db);
  await createCommands(db);
  await createAccounts(db);
  await createAudit(db);
}
