// What the observations of one device add up to.
import { BANDS, type InventoryDevice } from '../../model/api/inventory.js';
import type { Identity, Sighting } from '../../model/observation.js';
import { MAC_PREFIX } from '../../model/overheard.js';
import type { Tables } from '../../store/tables.js';

const MAX_NAMES = 8;
const MULTICAST_BIT = 1;
const LOCAL_BIT = 2;

type Told =
  'id' | 'names' | 'ssids' | 'vendor' | 'band' | 'channel' | 'hits' | 'firstSeen' | 'lastSeen' | 'detector';

export interface DeviceRecord extends Pick<InventoryDevice, Told> {
  signal?: { count: number; sum: number; min: number; max: number; last: number };
  detectorPlace?: { lat: number; lon: number };
}

export const macOf = (id: string): string => id.slice(MAC_PREFIX.length);
export const digitsOf = (id: string): string => macOf(id).replaceAll(':', '').toUpperCase();
const hasBit = (id: string, bit: number): boolean => (parseInt(digitsOf(id).slice(0, 2), 16) & bit) !== 0;

/** No vendor gave it this address. */
export const isLocal = (id: string): boolean => hasBit(id, LOCAL_BIT);

/** Bluetooth marks a random address outside its six bytes, so there it shows only by having no vendor. */
export function flagsOf({
  id,
  band,
  vendor,
}: DeviceRecord): Pick<InventoryDevice, 'randomised' | 'multicast'> {
  if (band === 'BLE') return { randomised: vendor === undefined, multicast: false };
  const multicast = hasBit(id, MULTICAST_BIT);
  return { randomised: isLocal(id) && !multicast, multicast };
}

export function newRecord(id: string, time: number, vendor?: string): DeviceRecord {
  return { id, vendor, names: [], ssids: [], hits: 0, firstSeen: time, lastSeen: time };
}

function withText(known: string[], text: unknown, isLatest: boolean): string[] {
  if (typeof text !== 'string' || text === '') return known;
  return [...new Set(isLatest ? [text, ...known] : [...known, text])].slice(0, MAX_NAMES);
}

function addSighting(record: DeviceRecord, { rssi }: Sighting, isLatest: boolean): void {
  record.hits++;
  if (rssi === undefined) return;
  const { count = 0, sum = 0, min = rssi, max = rssi, last = rssi } = record.signal ?? {};
  record.signal = {
    count: count + 1,
    sum: sum + rssi,
    min: Math.min(min, rssi),
    max: Math.max(max, rssi),
    last: isLatest ? rssi : last,
  };
}

/** A late observation counts, but never rewinds what is known as the latest. */
export function addToRecord(
  record: DeviceRecord,
  observation: Sighting | Identity,
  placeOf: (detector: string) => DeviceRecord['detectorPlace'],
): void {
  const isLatest = observation.time >= record.lastSeen;
  record.firstSeen = Math.min(record.firstSeen, observation.time);
  record.lastSeen = Math.max(record.lastSeen, observation.time);
  if (observation.kind === 'identity') {
    record.names = withText(record.names, observation.name, isLatest);
    record.ssids = withText(record.ssids, observation.attributes?.ssid, isLatest);
    record.band = BANDS.find((band) => band === observation.attributes?.band) ?? record.band;
    return;
  }
  addSighting(record, observation, isLatest);
  if (!isLatest && record.detector) return;
  record.detector = observation.receiver;
  record.detectorPlace = placeOf(observation.receiver);
  record.channel = observation.source.channel ?? record.channel;
}

export const recordIn = ({ body }: { body: string }): DeviceRecord => JSON.parse(body) as DeviceRecord;

export function rowOf(record: DeviceRecord): Tables['inventory'] {
  const { id, names, ssids, vendor } = record;
  return {
    entity: id,
    first_seen: record.firstSeen,
    last_seen: record.lastSeen,
    hits: record.hits,
    rssi: record.signal?.last ?? null,
    name: names[0]?.toLowerCase() ?? null,
    vendor: vendor?.toLowerCase() ?? null,
    band: record.band ?? null,
    detector: record.detector ?? null,
    randomised: Number(flagsOf(record).randomised),
    search_text: [macOf(id), digitsOf(id), vendor, ...names, ...ssids].join('\n').toLowerCase(),
    body: JSON.stringify(record),
  };
}
