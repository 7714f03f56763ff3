import type { Placement } from '../../model/api/station.js';
import { DAY, HOUR, MINUTE, SECOND } from '../../model/time.js';
import { StationDevice, type StationDeviceSpec } from './station-device.js';

/** Without a name, its owner has not adopted it. */
type HouseDevice = Omit<StationDeviceSpec, 'stationId'> & Placement;

const wave = (time: number, cycleMs: number): number => Math.sin((2 * Math.PI * time) / cycleMs);
const tenths = (value: number): number => Math.round(value * 10) / 10;

function climate(temperature: number, humidity: number): Pick<HouseDevice, 'type' | 'measure'> {
  return {
    type: 'climate',
    measure: (time) => ({
      temperature: tenths(temperature + wave(time, DAY) + 0.4 * wave(time, 20 * MINUTE)),
      humidity: tenths(humidity - 3 * wave(time, DAY) + wave(time, 13 * MINUTE)),
      pressure: tenths(956 + 4 * wave(time, 80 * HOUR)),
    }),
  };
}

export const HOUSE: HouseDevice[] = [
  {
    ...{ deviceId: 'a4cf12000101', name: 'Ceiling light', zone: 'Living room' },
    ...{ type: 'light', state: { on: true, brightness: 70 } },
  },
  { deviceId: 'a4cf12000102', name: 'Floor lamp', zone: 'Living room', type: 'light', state: { on: false } },
  { deviceId: 'a4cf12000103', name: 'Living room climate', zone: 'Living room', ...climate(21.5, 44) },
  {
    ...{ deviceId: 'a4cf12000201', name: 'Worktop light', zone: 'Kitchen' },
    ...{ type: 'light', kitTag: 'kitchen', state: { on: true } },
  },
  {
    ...{ deviceId: 'a4cf12000202', name: 'Kitchen switch', zone: 'Kitchen' },
    ...{ type: 'switch-pir', kitTag: 'kitchen', state: { motion: false, button: false } },
    isPressed: (time) => time % (10 * MINUTE) < 20 * SECOND,
  },
  {
    ...{ deviceId: 'a4cf12000203', name: 'Kettle plug', zone: 'Kitchen' },
    ...{ type: 'smart-plug', state: { on: false, energy: 41.7 } },
  },
  {
    ...{ deviceId: 'a4cf12000301', name: 'Hall light', zone: 'Hall' },
    ...{ type: 'light', kitTag: 'hall', state: { on: false } },
  },
  {
    ...{ deviceId: 'a4cf12000302', name: 'Hall motion', zone: 'Hall', type: 'pir', kitTag: 'hall' },
    measure: (time) => ({ motion: time % (4 * MINUTE) < MINUTE }),
  },
  {
    ...{ deviceId: 'a4cf12000401', name: 'Bedside lamp', zone: 'Bedroom' },
    ...{ type: 'light', state: { on: false, brightness: 30 } },
  },
  { deviceId: 'a4cf12000402', name: 'Bedroom climate', zone: 'Bedroom', ...climate(18.8, 51) },
  { deviceId: 'a4cf12000501', type: 'light', state: { on: false, brightness: 100 } },
];

/** The farmhouse of the demo site. */
export function demoHouse(): StationDevice[] {
  return HOUSE.map((spec) => new StationDevice({ ...spec, stationId: 'farmhouse' }));
}
