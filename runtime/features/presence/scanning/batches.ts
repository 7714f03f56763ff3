import { type Thresholds, type Zone, zoneOf } from '../../../model/presence.js';
import type { Heard } from './scan.js';

/** What keeps a batch within the frame limit, even when every device is a beacon. */
const DETECTIONS_PER_BATCH = 200;

export interface BatchHeading {
  device_id: string;
  name?: string;
  location?: string;
  scanner: { interval_s: number; state: 'scanning' | 'failing'; detail?: string };
}

export interface OutgoingBatch extends BatchHeading {
  timestamp: string;
  detections: { device_hash: string; beacon_hash?: string; rssi: number; zone: Zone; timestamp: string }[];
}

/** At least one: with no detections, it is the heartbeat. */
export function batchesOf(heading: BatchHeading, heard: Heard[], thresholds: Thresholds): OutgoingBatch[] {
  const detections = heard.map(({ deviceHash, beaconHash, rssi, time }) => ({
    device_hash: deviceHash,
    ...(beaconHash && { beacon_hash: beaconHash }),
    rssi,
    zone: zoneOf(rssi, thresholds),
    timestamp: new Date(time).toISOString(),
  }));
  return Array.from({ length: Math.ceil(detections.length / DETECTIONS_PER_BATCH) || 1 }, (_, index) => ({
    ...structuredClone(heading),
    timestamp: new Date().toISOString(),
    detections: detections.slice(index * DETECTIONS_PER_BATCH, (index + 1) * DETECTIONS_PER_BATCH),
  }));
}
