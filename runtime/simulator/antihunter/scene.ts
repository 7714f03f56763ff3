// What a simulated detector can hear.
import { type Course, distanceM, type Point, toDegrees } from '../meshtastic/terrain.js';
import type { Random } from '../random.js';

export type Band = 'WiFi' | 'BLE';

export interface Emitter {
  mac: string;
  band: Band;
  course: Course;
  name?: string;
  channel?: number;
  /** The network that it asks for. */
  probesFor?: string;
}

export interface Drone extends Emitter {
  id: string;
  altitudeM: number;
  operator: Point;
}

export interface Scene {
  devices: Emitter[];
  drones: Drone[];
}

const PATH_LOSS = {
  WiFi: { at1mDbm: -30, perDecadeDb: 27 },
  BLE: { at1mDbm: -56, perDecadeDb: 22 },
};
/** A drone is in clear sight. */
const DRONE_PATH_LOSS = { at1mDbm: -38, perDecadeDb: 22 };
const FADING_DB = 2;
const WEAKEST_DBM = -95;

/** One detector's antenna. */
export class Antenna {
  constructor(
    readonly at: Point,
    private readonly random: Random,
  ) {}

  /** Nothing if it is out of range. */
  rssiOf(emitter: Emitter, time: number): number | undefined {
    const { at1mDbm, perDecadeDb } = 'operator' in emitter ? DRONE_PATH_LOSS : PATH_LOSS[emitter.band];
    const rangeM = Math.max(1, distanceM(this.at, emitter.course(time).at));
    const mean = at1mDbm - perDecadeDb * Math.log10(rangeM);
    return mean < WEAKEST_DBM ? undefined : Math.round(mean + this.random.gaussian(FADING_DB));
  }

  hears<T extends Emitter>(emitters: T[], time: number): (T & { rssi: number })[] {
    return emitters.flatMap((emitter) => {
      const rssi = this.rssiOf(emitter, time);
      return rssi === undefined ? [] : [{ ...emitter, rssi }];
    });
  }
}

/** How far the emitter is, by the mean of the model. */
export function rangeOf(rssi: number, band: Band): number {
  const { at1mDbm, perDecadeDb } = PATH_LOSS[band];
  return 10 ** ((at1mDbm - rssi) / perDecadeDb);
}

/** The firmware keeps coordinates as 32-bit floats, and prints six decimals. */
export function placeText(point: Point, separator = ','): string {
  const { lat, lon } = toDegrees(point);
  return [lat, lon].map((degrees) => Math.fround(degrees).toFixed(6)).join(separator);
}
