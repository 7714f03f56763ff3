import type { Skip } from '../../model/frame.js';
import { type Event, type Identity, MAX_VALUES, type Reading } from '../../model/observation.js';
import { toName } from './names.js';
import type { Ack, Inventory, SensorFrame, Telemetry } from './parse.js';
import type { Sample } from './samples.js';
import { nameOf, RESULTS } from './wire.js';

type Body<Kind> = Omit<Kind, 'id' | 'entity' | 'time' | 'source'>;

/** One thing that a frame says about its node, as of `ageMs` before the frame arrived. */
export interface Fact {
  ageMs: number;
  body: Body<Reading> | Body<Identity> | Body<Event>;
}

export interface Facts {
  facts: Fact[];
  skipped?: Skip;
}

/** Samples by metric. */
type Row = Map<string, Sample>;

/** One row per sample time, oldest first. A repeated metric or a full row opens another for the same time. */
function rowsOf(samples: Sample[]): [ageMs: number, row: Row][] {
  const rows: [number, Row][] = [];
  const open = new Map<number, Row>();
  for (const sample of samples) {
    const metric = toName(`${sample.sid}.${sample.cid}`);
    let row = open.get(sample.age_ms);
    if (!row || row.has(metric) || row.size === MAX_VALUES) {
      row = new Map();
      open.set(sample.age_ms, row);
      rows.push([sample.age_ms, row]);
    }
    row.set(metric, sample);
  }
  return rows.sort(([a], [b]) => b - a);
}

function readingOf(row: Row): Body<Reading> {
  const reading: Body<Reading> = { kind: 'reading', values: {} };
  for (const [metric, { val, unit }] of row) {
    reading.values[metric] = val;
    if (unit) (reading.units ??= {})[metric] = toName(unit);
  }
  return reading;
}

function telemetryFacts({ samples, unreadable }: Telemetry): Facts {
  const facts = rowsOf(samples).map(([ageMs, row]) => ({ ageMs, body: readingOf(row) }));
  if (!unreadable) return { facts };
  const message = `Sensor blocks or channels left out for a bad id or shape: ${unreadable}`;
  return { facts, skipped: { code: 'bad_channel', message } };
}

function inventoryFacts({ hw, fw, caps, net }: Inventory): Facts {
  // A bare heartbeat has the same type, and must not blank out what the full inventory said.
  const attributes = { ...(caps.length > 0 && { caps }), ...(Object.keys(net).length > 0 && { net }) };
  const bodies: Fact['body'][] = [
    {
      kind: 'identity',
      ...(hw && { model: toName(hw) }),
      ...(fw && { firmware: toName(fw) }),
      ...(Object.keys(attributes).length > 0 && { attributes }),
    },
  ];
  if (typeof net.rssi === 'number')
    bodies.push({ kind: 'reading', values: { 'net.rssi': net.rssi }, units: { 'net.rssi': 'dBm' } });
  return { facts: bodies.map((body) => ({ ageMs: 0, body })) };
}

function ackFacts({ ack_mid, rc, detail, applied_cfg_id, reboot_required }: Ack): Facts {
  const data = { ack_mid, rc, result: nameOf(RESULTS, rc) ?? null, detail, applied_cfg_id, reboot_required };
  const level = rc === RESULTS.OK ? 'info' : 'notice';
  return { facts: [{ ageMs: 0, body: { kind: 'event', name: 'command.ack', level, data } }] };
}

export function factsOf(frame: SensorFrame): Facts {
  switch (frame.type) {
    case 'telemetry':
      return telemetryFacts(frame);
    case 'inventory':
      return inventoryFacts(frame);
    case 'ack':
      return ackFacts(frame);
    case 'command':
      return { facts: [], skipped: { code: 'command', message: 'A command to a node is no word from it' } };
  }
}
