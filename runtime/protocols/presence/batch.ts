// Reads a scanner's batch. Only checked fields are copied and no error quotes the input, so no hash gets through.
import { InputError } from '../../model/errors.js';
import { checkDepth, checkSize } from '../../model/limits.js';
import { type Zone, ZONES } from '../../model/presence.js';
import type { Identities } from './hashes.js';
import { readClock } from './times.js';

/** Above the limit of a frame, since a scanner in a crowd sends all that it heard at once. */
export const MAX_BATCH_BYTES = 1024 * 1024;
/** This many always fit a frame, even when every device is a beacon. */
export const DETECTIONS_PER_FRAME = 200;

export const ENTRY_FAULTS = {
  bad_detection: 'not an object',
  bad_hash: 'device_hash is not 64 hex digits',
  bad_rssi: 'rssi is not a whole number from -127 to 0',
  bad_time: 'timestamp is not an ISO 8601 time',
};
export type EntryFault = keyof typeof ENTRY_FAULTS;

export interface Detection {
  /** The pseudonym, never what the scanner sent. Absent for a tag. */
  device_hash?: string;
  /** The entity of an enrolled tag. */
  tag?: string;
  rssi: number;
  /** The scanner's opinion, which nothing uses. */
  zone?: Zone;
  timestamp?: string;
}

export interface Heartbeat {
  interval_s?: number;
  state?: 'scanning' | 'failing';
  detail?: string;
}

export interface Batch {
  device_id: string;
  name?: string;
  location?: string;
  timestamp?: string;
  scanner?: Heartbeat;
  detections: Detection[];
  /** How many entries were left out, by cause. */
  skipped?: Partial<Record<EntryFault, number>>;
}

type Fields = Record<string, unknown>;

const HASH = /^[0-9a-f]{64}$/i;
const SCANNER_ID = /^[^\p{Cc}\p{Cs}]{1,50}$/u;

/** Drops a byte-order mark. */
const utf8 = new TextDecoder();

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isTime = (value: unknown): value is string => typeof value === 'string' && !!readClock(value);

const hashIn = (value: unknown): string | undefined =>
  typeof value === 'string' && HASH.test(value) ? value.toLowerCase() : undefined;

export const withoutHashes = (text: string): string => text.replace(/[0-9a-f]{64,}/gi, '…');

function label(value: unknown, maxLength: number): string | undefined {
  if (typeof value !== 'string') return undefined;
  // The cut may fall inside an emoji.
  const clipped = withoutHashes(value).trim().slice(0, maxLength);
  return clipped.replace(/\p{Cs}/gu, '') || undefined;
}

function heartbeatOf({ interval_s, state, detail }: Fields): Heartbeat {
  return {
    interval_s: Number.isFinite(interval_s) && Number(interval_s) > 0 ? Number(interval_s) : undefined,
    state: state === 'scanning' || state === 'failing' ? state : undefined,
    detail: label(detail, 500),
  };
}

function detectionOf(entry: unknown, identities: Identities): Detection | EntryFault {
  if (!isFields(entry)) return 'bad_detection';
  const { rssi, timestamp } = entry;
  const [deviceHash, beaconHash] = [hashIn(entry.device_hash), hashIn(entry.beacon_hash)];
  if (!deviceHash) return 'bad_hash';
  if (typeof rssi !== 'number' || !Number.isInteger(rssi) || rssi < -127 || rssi > 0) return 'bad_rssi';
  if (timestamp != null && !isTime(timestamp)) return 'bad_time';
  const tag = (beaconHash && identities.tagOf(beaconHash)) ?? identities.tagOf(deviceHash);
  return {
    ...(tag ? { tag } : { device_hash: identities.pseudonymOf(deviceHash) }),
    rssi,
    zone: ZONES.find((zone) => zone === entry.zone),
    timestamp: timestamp ?? undefined,
  };
}

function readJson(payload: Buffer): unknown {
  try {
    return JSON.parse(utf8.decode(payload));
  } catch {
    throw new InputError('malformed', 'The batch is not JSON in UTF-8, or was cut short');
  }
}

export function readBatch(payload: Buffer, identities: Identities): Batch {
  checkSize(payload, MAX_BATCH_BYTES);
  const fields = readJson(payload);
  checkDepth(fields);
  if (!isFields(fields) || !Array.isArray(fields.detections))
    throw new InputError('not_a_batch', 'A batch is an object with a list named detections');
  const { device_id, name, location, timestamp, scanner } = fields;
  if (typeof device_id !== 'string' || !SCANNER_ID.test(device_id))
    throw new InputError('bad_scanner_id', 'The batch needs a device_id of 1 to 50 printable characters');

  const batch: Batch = {
    device_id,
    name: label(name, 100),
    location: label(location, 200),
    timestamp: isTime(timestamp) ? timestamp : undefined,
    scanner: isFields(scanner) ? heartbeatOf(scanner) : undefined,
    detections: [],
  };
  for (const entry of fields.detections) {
    const result = detectionOf(entry, identities);
    if (typeof result === 'object') batch.detections.push(result);
    else batch.skipped = { ...batch.skipped, [result]: (batch.skipped?.[result] ?? 0) + 1 };
  }
  return batch;
}

/** At least one list, which may be empty. */
export function byTheFrame<Entry>(detections: Entry[]): Entry[][] {
  return Array.from({ length: Math.ceil(detections.length / DETECTIONS_PER_FRAME) || 1 }, (_, index) =>
    detections.slice(index * DETECTIONS_PER_FRAME, (index + 1) * DETECTIONS_PER_FRAME),
  );
}
