// Telemetry under the metric names that other networks' devices have.
import type { LppRecord } from './lpp.js';

export interface Metrics {
  values: Record<string, number | boolean>;
  units: Record<string, string>;
}

interface Metric {
  /** By default, the type's own in snake case. */
  name?: string;
  unit?: string;
  factor?: number;
  isFlag?: boolean;
}

const METRICS: Partial<Record<string, Metric>> = {
  illuminance: { name: 'lux', unit: 'lx' },
  presence: { isFlag: true },
  temperature: { unit: '°C' },
  humidity: { name: 'relative_humidity', unit: '%' },
  accelerometer: { unit: 'g' },
  barometer: { name: 'barometric_pressure', unit: 'hPa' },
  voltage: { unit: 'V' },
  current: { unit: 'mA', factor: 1000 },
  frequency: { unit: 'Hz' },
  percentage: { unit: '%' },
  altitude: { unit: 'm' },
  concentration: { unit: 'ppm' },
  power: { unit: 'W' },
  distance: { unit: 'mm', factor: 1000 },
  energy: { unit: 'kWh' },
  direction: { unit: '°' },
  gyrometer: { unit: '°/s' },
  switch: { isFlag: true },
};

/** The node itself. Sensors on its pins have the later ones. */
const OWN_CHANNEL = 1;
const ENVIRONMENT = ['illuminance', 'temperature', 'humidity', 'barometer'];

const VOLTAGE = 'device.voltage';
const LEVEL = 'device.battery_level';

/** One lithium-ion cell. Outside `lowest` and `highest`, it is some other supply. */
const CELL_V = { lowest: 2.5, empty: 3, full: 4.2, highest: 4.4 };

function sensorOf({ channel, type }: LppRecord): string {
  if (channel !== OWN_CHANNEL) return `ch${channel}`;
  return ENVIRONMENT.includes(type) ? 'environment' : 'device';
}

/** MeshCore tells only the voltage, and the battery rule needs a level. */
function addLevel({ values, units }: Metrics): void {
  const volts = Number(values[VOLTAGE]);
  if (LEVEL in values || !(volts >= CELL_V.lowest && volts <= CELL_V.highest)) return;
  const share = (volts - CELL_V.empty) / (CELL_V.full - CELL_V.empty);
  values[LEVEL] = Math.round(100 * Math.min(1, Math.max(0, share)));
  units[LEVEL] = '%';
}

export function metricsOf(records: LppRecord[]): Metrics {
  const metrics: Metrics = { values: {}, units: {} };
  for (const record of records.filter(({ type }) => type !== 'gps')) {
    const { name = record.type.replace(' ', '_'), unit, factor, isFlag } = METRICS[record.type] ?? {};
    const parts = typeof record.value === 'number' ? { [name]: record.value } : record.value;
    for (const [part, value] of Object.entries(parts)) {
      const metric = `${sensorOf(record)}.${part}`.replace('device.percentage', LEVEL);
      // The first counts, which for a voltage is the battery's. Boards that cannot measure that send 0.
      if (metric in metrics.values || (metric === VOLTAGE && value === 0)) continue;
      metrics.values[metric] = isFlag ? value > 0 : factor ? Math.round(value * factor) : value;
      if (unit) metrics.units[metric] = unit;
    }
  }
  addLevel(metrics);
  return metrics;
}

export function batteryMetrics(millivolts: number): Metrics {
  return metricsOf([{ channel: OWN_CHANNEL, type: 'voltage', value: millivolts / 1000 }]);
}
