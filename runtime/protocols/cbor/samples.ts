import { type Json, MAX_NAME_LENGTH } from '../../model/observation.js';
import { DAY } from '../../model/time.js';
import { asCounter, asInteger, asList, asText, type Counter, fieldsOf, toJson } from './values.js';
import { CHANNEL_KEYS, SENSOR_KEYS } from './wire.js';

export interface Sample {
  sid: string;
  cid: string;
  unit: string;
  val: Json;
  /** Quality bits, whose meaning is up to the sensor's driver. */
  q: Counter | null;
  /** How long before the frame it was taken. */
  age_ms: number;
}

const UPTIME_WRAP_MS = 2n ** 32n;
const MAX_AGE_MS = 7 * DAY;

function ageOf(frameUptime: Counter, sampleUptime: Counter | undefined): number {
  if (sampleUptime === undefined) return 0;
  const takenAt = BigInt(sampleUptime);
  let age = BigInt(frameUptime) - takenAt;
  if (age < 0 && takenAt < UPTIME_WRAP_MS) age += UPTIME_WRAP_MS;
  return age < 0 || age > MAX_AGE_MS ? 0 : Number(age);
}

/** Every sample repeats its sensor's id, so one without a bound would multiply the size of a frame. */
function asId(value: unknown): string | undefined {
  const id = asText(value) ?? asInteger(value)?.toString();
  return id && id.length <= MAX_NAME_LENGTH ? id : undefined;
}

/** The samples of a frame's sensor blocks in wire order, and how many blocks and channels were left out. */
export function readSamples(sensors: unknown, uptime: Counter): { samples: Sample[]; unreadable: number } {
  const samples: Sample[] = [];
  const blocks = asList(sensors ?? []);
  let unreadable = blocks ? 0 : 1;

  for (const block of blocks ?? []) {
    const sensor = fieldsOf(block, SENSOR_KEYS);
    const sid = asId(sensor?.('sid'));
    const channels = asList(sensor?.('chans') ?? []);
    if (!sid || !channels) {
      unreadable++;
      continue;
    }
    for (const entry of channels) {
      const channel = fieldsOf(entry, CHANNEL_KEYS);
      const cid = asId(channel?.('cid'));
      if (!channel || !cid) {
        unreadable++;
        continue;
      }
      samples.push({
        sid,
        cid,
        unit: asText(channel('unit')) ?? '',
        val: toJson(channel('val')),
        q: asInteger(channel('q')) ?? asCounter(channel('q')) ?? null,
        age_ms: ageOf(uptime, asCounter(channel('t_up_ms'))),
      });
    }
  }
  return { samples, unreadable };
}
