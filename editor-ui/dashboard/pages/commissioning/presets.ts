import { t } from '../../../i18n/index.js';
import { type Sensor, type SensorDraft, sensorDraftOf } from './draft.js';

/** By their numbers on the wire. */
const BUSES = ['GPIO', 'I²C', 'SPI', 'UART', '1-Wire', 'ADC', 'camera'] as const;

export const busNames = (): string[] =>
  BUSES.map((name) => (name === 'camera' ? t('commissioning.camera') : name));

const channels = (units: Record<string, string>): Sensor['chans'] =>
  Object.entries(units).map(([cid, unit]) => ({ cid, unit }));

/** Starting points, with the pins that are usual on an ESP32. A preset's name is its driver's. */
const PRESETS = {
  bme280: {
    bus: BUSES.indexOf('I²C'),
    pins: { sda: 21, scl: 22 },
    params: { addr: 118 },
    chans: channels({ temp: 'C', hum: '%RH', pres: 'Pa' }),
  },
  gpio_switch: {
    bus: BUSES.indexOf('GPIO'),
    pins: { in: [32, 33], pull: 'up', invert: true },
    params: {},
    chans: channels({ sw0: 'bool', sw1: 'bool' }),
  },
  ds18b20: { bus: BUSES.indexOf('1-Wire'), pins: { data: 4 }, params: {}, chans: channels({ temp: 'C' }) },
  custom: { bus: BUSES.indexOf('GPIO'), pins: {}, params: {}, chans: channels({ value: '' }) },
};

export type Preset = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as Preset[];

export function newSensor(preset: Preset, others: SensorDraft[]): SensorDraft {
  const stype = preset === 'custom' ? '' : preset;
  const idAt = (number: number): string => `${stype || 'sensor'}_${number}`;
  let number = 0;
  while (others.some(({ sid }) => sid === idAt(number))) number++;
  return sensorDraftOf({ sid: idAt(number), stype, ...PRESETS[preset] });
}
