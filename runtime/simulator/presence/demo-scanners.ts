import type { OutgoingFrame } from '../../model/frame.js';
import { zoneOf } from '../../model/presence.js';
import { SECOND } from '../../model/time.js';
import { hashOfAddress } from '../../protocols/presence/hashes.js';
import type { SimulatedDevice } from '../device.js';
import type { Point } from '../meshtastic/terrain.js';
import { Random } from '../random.js';
import { passersByAt, ROOMS, type Transmitter, trolleyAt } from './farm-shop.js';

export interface ScannerPlan {
  id: string;
  name: string;
  location: string;
  at: Point;
}

export const DEMO_SCANNERS: ScannerPlan[] = [
  { id: 'shop-door', name: 'Entrance', location: 'Farm shop, above the door', at: ROOMS.door },
  { id: 'shop-till', name: 'Shop', location: 'Farm shop, by the till', at: ROOMS.shop },
  { id: 'shop-cafe', name: 'Café', location: 'Farm shop, on the terrace', at: ROOMS.cafe },
];

export const PERIOD_MS = 15 * SECOND;
const LISTEN_MS = 2 * SECOND;
const FLOOR_DBM = -88;
const ROOM_RADIUS_M = 9;
const WALL_DB = 10;
const THRESHOLDS = { nearDbm: -60, mediumDbm: -75 };

/** One scan's batch, with a heartbeat as our own scanners send it. */
export function scanOf(plan: ScannerPlan, transmitters: Transmitter[], time: number): OutgoingFrame {
  const { id, name, location, at: here } = plan;
  const random = new Random((time + here[0]) % 2 ** 32);
  const detections = transmitters.flatMap(({ address, at, isBeacon }) => {
    const distanceM = Math.max(1, Math.hypot(at[0] - here[0], at[1] - here[1]));
    const wallDb = distanceM > ROOM_RADIUS_M && !isBeacon ? WALL_DB : 0;
    const rssi = Math.round(-50 - 29 * Math.log10(distanceM) - wallDb + random.gaussian(3));
    if (rssi < FLOOR_DBM) return [];
    const timestamp = new Date(time - random.next() * LISTEN_MS).toISOString();
    return { device_hash: hashOfAddress(address), rssi, zone: zoneOf(rssi, THRESHOLDS), timestamp };
  });
  const scanner = { interval_s: PERIOD_MS / SECOND, state: 'scanning' };
  const batch = { device_id: id, name, location, scanner, detections };
  return { topic: 'tfg/detections/raw', payload: Buffer.from(JSON.stringify(batch)) };
}

/** The Bluetooth scanners of the demo's farm shop. */
export function demoScanners(): SimulatedDevice[] {
  return DEMO_SCANNERS.map((plan) => ({
    periodMs: PERIOD_MS,
    report: (time) => [scanOf(plan, [...passersByAt(time), trolleyAt(time)], time)],
  }));
}
