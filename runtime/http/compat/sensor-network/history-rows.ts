// Our rows as that server's. Counters and quality bits are in the frame only, and are null once it has expired.
import { type DataRecord, isoTime } from '../../../features/data/export-text.js';
import type { Command } from '../../../model/command.js';
import { type Event, type Identity, MAX_VALUES, type Reading } from '../../../model/observation.js';
import { midOf } from '../../../protocols/cbor/exchange.js';
import { nodeOfEntity } from '../../../protocols/cbor/names.js';
import { parseFrame, type SensorFrame, type Telemetry } from '../../../protocols/cbor/parse.js';
import { nodeOfTopic } from '../../../protocols/cbor/wire.js';
import type { JournalEntry } from '../../../store/journal.js';
import { fromRow, type ObservationRow } from '../../../store/observation-rows.js';
import { commandView } from './command-view.js';
import { INVENTORY_METRIC, scalarOf, splitMetric } from './values.js';

export type FramedRow = ObservationRow & { payload: Uint8Array | null; arrival: number | null };

const UPTIME_WRAP_MS = 2 ** 32;

function frameIn(payload: Uint8Array | null): SensorFrame | undefined {
  try {
    return payload ? parseFrame(Buffer.from(payload)) : undefined;
  } catch {
    // A flow may have made the observation from a frame of some other form.
    return undefined;
  }
}

function uptimeOf({ t_up_ms }: Telemetry, ageMs: number): number | string {
  if (typeof t_up_ms !== 'number') return String(BigInt(t_up_ms) - BigInt(ageMs));
  return t_up_ms - ageMs + (t_up_ms < ageMs ? UPTIME_WRAP_MS : 0);
}

/** A frame with a batch is several readings in a row, so the last one that was parsed is kept. */
export function sampleReader(): (row: FramedRow) => DataRecord[] {
  let last: { seq: number | null; frame?: SensorFrame } | undefined;
  return (row) => {
    if (last?.seq !== row.frame) last = { seq: row.frame, frame: frameIn(row.payload) };
    const frame = last.frame?.type === 'telemetry' ? last.frame : undefined;
    const ofThisTime = frame?.samples.filter(({ age_ms }) => age_ms === row.arrival! - row.time);
    const samples = new Map(ofThisTime?.map((sample) => [`${sample.sid}.${sample.cid}`, sample]));
    const reading = fromRow(row) as Reading;
    const units = new Map(Object.entries(reading.units ?? {}));
    return Object.entries(reading.values)
      .filter(([metric]) => metric !== INVENTORY_METRIC)
      .map(([metric, raw], index) => {
        const [sample, value] = [samples.get(metric), scalarOf(raw)];
        const { sid, cid } = sample ?? splitMetric(metric);
        return {
          id: row.seq * MAX_VALUES + index,
          ts: isoTime(row.time),
          node_id: nodeOfEntity(row.entity!),
          sid,
          cid,
          unit: units.get(metric) ?? '',
          numeric_val: typeof value === 'number' ? value : null,
          text_val: typeof value === 'string' ? value : null,
          bool_val: typeof value === 'boolean' ? value : null,
          q: sample?.q ?? null,
          t_up_ms: sample ? uptimeOf(frame!, sample.age_ms) : null,
        };
      });
  };
}

function envelopeOf(id: number, node_id: string | undefined, payload: Uint8Array | null): DataRecord {
  const { seq = null, t_up_ms = null } = frameIn(payload) ?? {};
  return { id, node_id, seq, t_up_ms };
}

export function inventoryRow(row: FramedRow): DataRecord {
  const { model = '', firmware = '', attributes: { caps = [], net = {} } = {} } = fromRow(row) as Identity;
  const envelope = envelopeOf(row.seq, nodeOfEntity(row.entity!), row.payload);
  return { ...envelope, hw: model, fw: firmware, caps, net, received_at: isoTime(row.time) };
}

export function rawFrameRow({ seq, topic, time, payload }: JournalEntry): DataRecord {
  const raw_payload = Buffer.from(payload).toString('hex');
  return { ...envelopeOf(seq, nodeOfTopic(topic), payload), ingest_ts: isoTime(time), raw_payload };
}

export function ackRow(row: FramedRow): DataRecord {
  const { data = {} } = fromRow(row) as Event;
  const { ack_mid = '', rc = 0, detail = null, applied_cfg_id = null, reboot_required = null } = data;
  return {
    id: row.seq,
    node_id: nodeOfEntity(row.entity!),
    mid_hex: frameIn(row.payload)?.mid ?? null,
    ack_mid_hex: ack_mid,
    rc,
    detail,
    applied_cfg_id,
    reboot_required,
    ts: isoTime(row.time),
  };
}

export function commandRow({ seq, body }: { seq: number; body: string }): DataRecord {
  const command = JSON.parse(body) as Command;
  const { sensor = null, group, ...args } = command.params;
  const { command_id, node_id, op, ...progress } = commandView(command);
  const mid_hex = midOf(command.id);
  return { id: seq, command_id, mid_hex, op, args, target_node_id: node_id, target_sid: sensor, ...progress };
}
