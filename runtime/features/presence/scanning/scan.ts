import type { Advertisement } from '../../../links/ble/advertisement.js';
import { beaconOf } from '../../../protocols/presence/beacons.js';
import { hashOfAddress, hashOfBeacon } from '../../../protocols/presence/hashes.js';

export const MAX_DEVICES_PER_SCAN = 5000;

export interface Heard {
  deviceHash: string;
  beaconHash?: string;
  rssi: number;
  time: number;
}

/** A controller that could not measure says 127, or 0. */
export const isMeasured = (rssi: number): boolean => rssi >= -127 && rssi < 0;

export function heardOf(advertisement: Advertisement): Heard {
  const beacon = beaconOf(advertisement);
  return {
    deviceHash: hashOfAddress(advertisement.address),
    beaconHash: beacon && hashOfBeacon(beacon),
    rssi: advertisement.rssi,
    time: Date.now(),
  };
}

/** The strongest reading of each device in one spell of listening. It keeps no address. */
export class Scan {
  /** Advertisements that found it full. */
  turnedAway = 0;
  private readonly strongest = new Map<string, Heard>();

  constructor(private readonly floorDbm: number) {}

  get heard(): Heard[] {
    return [...this.strongest.values()];
  }

  add(advertisement: Advertisement): void {
    if (!isMeasured(advertisement.rssi) || advertisement.rssi < this.floorDbm) return;
    const heard = heardOf(advertisement);
    const before = this.strongest.get(heard.deviceHash);
    if (before) {
      // A beacon takes turns with its frames, and the strongest need not be the one with its id.
      before.beaconHash ??= heard.beaconHash;
      if (heard.rssi > before.rssi) Object.assign(before, { rssi: heard.rssi, time: heard.time });
    } else if (this.strongest.size < MAX_DEVICES_PER_SCAN) this.strongest.set(heard.deviceHash, heard);
    else this.turnedAway++;
  }
}
