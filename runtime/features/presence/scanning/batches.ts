import { type Thresholds, type Zone, zoneOf } from '../../../model/presence.js';
import { byTheFrame } from '../../../protocols/presence/batch.js';
import type { Heard } from './scan.js';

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
  return byTheFrame(detections).map((part) => ({
    ...structuredClone(heading),
    timestamp: new Date().toISOString(),
    detections: part,
  }));
}
