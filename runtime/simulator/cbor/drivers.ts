// What a simulated node that can be commissioned makes of a config.
import type { SensorConfig } from '../../model/api/commissioning.js';
import type { Channel } from '../../protocols/cbor/encode.js';
import { BUSES, RESULTS } from '../../protocols/cbor/wire.js';
import type { Random } from '../random.js';

export interface SimulatedSensor {
  sid: string;
  stype: string;
  measure(time: number, random: Random): Channel[];
}

type Sensor = SensorConfig['sensors'][number];

const HIGHEST_PIN = 39;

/** A usual value for each unit, and how far readings stray from it. */
const LEVELS = new Map<string, [mean: number, spread: number]>([
  ['C', [21, 0.2]],
  ['%RH', [55, 0.8]],
  ['Pa', [95_600, 5]],
  ['V', [3.3, 0.01]],
]);

/** Why an ESP32 could not run this sensor. */
export function refusalOf({ sid, bus, pins }: Sensor): { rc: number; detail: string } | undefined {
  if (bus === BUSES.CAMERA) return { rc: RESULTS.UNSUPPORTED_SENSOR, detail: `unsupported_sensor ${sid}` };
  const numbers = Object.values(pins)
    .flat()
    .filter((pin) => typeof pin === 'number');
  if (numbers.some((pin) => !Number.isInteger(pin) || pin < 0 || pin > HIGHEST_PIN))
    return { rc: RESULTS.INVALID_PIN, detail: `invalid_pin ${sid}` };
  return undefined;
}

function sampleIn(unit: string, random: Random): number | boolean {
  if (unit === 'bool') return random.gaussian(1) > 1;
  const [mean, spread] = LEVELS.get(unit) ?? [100, 1];
  return Number((mean + random.gaussian(spread)).toFixed(mean < 1000 ? 2 : 0));
}

export function driverFor({ sid, stype, chans }: Sensor): SimulatedSensor {
  return {
    sid,
    stype,
    measure: (_time, random) => chans.map(({ cid, unit }) => ({ cid, unit, val: sampleIn(unit, random) })),
  };
}
