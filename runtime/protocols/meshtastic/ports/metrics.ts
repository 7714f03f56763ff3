// The names and units that telemetry fields get as metrics.
import { Telemetry } from '../messages/telemetry.js';
import type { Field, Table } from '../protobuf/table.js';

export type Variant = Exclude<keyof Telemetry, 'time'>;

export interface Metric {
  name: string;
  unit: string | undefined;
  type: Field['type'];
}

/** The first match counts. */
const UNITS: [field: RegExp, unit: string][] = [
  [/temperature/, '°C'],
  [/voltage/, 'V'],
  [/current$/, 'mA'],
  [/humidity$|^(battery_level|channel_utilization|air_util_tx|soil_moisture|spO2)$/, '%'],
  [/_seconds$/, 's'],
  [/_bytes$/, 'B'],
  [/^barometric_pressure$/, 'hPa'],
  // The upstream schema says MΩ, but the driver divides ohms by 1000.
  [/^gas_resistance$/, 'kΩ'],
  [/^distance$/, 'mm'],
  [/^rainfall_/, 'mm'],
  [/_km$/, 'km'],
  [/lux$/, 'lx'],
  [/^wind_direction$/, '°'],
  [/^wind_/, 'm/s'],
  [/^weight$/, 'kg'],
  [/^radiation$/, 'µR/h'],
  [/^pm\d/, 'µg/m³'],
  [/^particles_\d/, '/0.1 L'],
  [/^particles_tps$/, 'µm'],
  [/^co2$/, 'ppm'],
  [/^form_formaldehyde$/, 'ppb'],
  [/^noise_floor$/, 'dBm'],
  [/^heart_bpm$/, 'bpm'],
];

/** Particle sizes are in tenths of a micrometre, so the wire's `pm10` is PM1.0. Here it becomes `pm1_0`. */
function withDecimalPoint(field: string): string {
  return field.replace(/^(pm|particles_)(\d+)(\d)/, '$1$2_$3');
}

function metricsOf(variant: string, { fields }: Table): Map<string, Metric> {
  const prefix = variant.replace(/_metrics$/, '');
  return new Map(
    fields.map(({ name, type }) => {
      const unit = UNITS.find(([pattern]) => pattern.test(name))?.[1];
      return [name, { name: `${prefix}.${withDecimalPoint(name)}`, unit, type }];
    }),
  );
}

/** By variant, then by field. A name keeps its variant, since several have a `voltage` or a `temperature`. */
export const METRICS = new Map(
  Telemetry.fields.flatMap(({ name, type }) =>
    typeof type === 'string' ? [] : [[name as Variant, metricsOf(name, type)] as const],
  ),
);
