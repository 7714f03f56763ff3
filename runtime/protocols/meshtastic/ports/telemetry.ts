import type { Json } from '../../../model/observation.js';
import { Telemetry } from '../messages/telemetry.js';
import { decode } from '../protobuf/decode.js';
import { fromJson, isRecord } from '../protobuf/from-json.js';
import { toName } from '../strings.js';
import { type Metric, METRICS, type Variant } from './metrics.js';
import { type Fact, type Port, reading } from './port.js';

type Fields = Record<string, number | string | undefined>;

/** These counters are left off the wire when 0. Later additions are not listed: their absence may be old firmware. */
const LOCAL_STATS_AT_ZERO = {
  channel_utilization: 0,
  air_util_tx: 0,
  num_packets_tx: 0,
  num_packets_rx: 0,
  num_packets_rx_bad: 0,
  num_online_nodes: 0,
};

function isOnExternalPower(batteryLevel: number): boolean {
  return batteryLevel > 100;
}

/** The variant's fields, without those that only look like measurements. */
function measured(telemetry: Telemetry, variant: Variant): Fields {
  switch (variant) {
    case 'device_metrics': {
      const fields = { ...telemetry.device_metrics };
      if (isOnExternalPower(fields.battery_level ?? 0)) fields.battery_level = undefined;
      // Boards that cannot measure it send 0 or -0.001.
      if ((fields.voltage ?? 0) <= 0) fields.voltage = undefined;
      return fields;
    }
    case 'local_stats':
      return { ...LOCAL_STATS_AT_ZERO, ...telemetry.local_stats };
    case 'host_metrics': {
      const { load1 = 0, load5 = 0, load15 = 0, ...rest } = telemetry.host_metrics ?? {};
      return { ...rest, load1: load1 / 100, load5: load5 / 100, load15: load15 / 100 };
    }
    default:
      return telemetry[variant] ?? {};
  }
}

/** The shortest decimal that is the same 32-bit float: 4.205, not 4.204999923706055. */
function shortest(float: number): number {
  for (let scale = 1; scale <= 1e12; scale *= 10) {
    const rounded = Math.round(float * scale) / scale;
    if (Math.fround(rounded) === float) return rounded;
  }
  return float;
}

function valueOf({ type }: Metric, value: number | string): Json {
  if (type === 'string') return toName(String(value));
  return type === 'float' ? shortest(Number(value)) : Number(value);
}

function facts(telemetry: Telemetry): Fact[] {
  const values: Record<string, Json> = {};
  const units: Record<string, string> = {};
  for (const [variant, metrics] of METRICS) {
    if (!telemetry[variant]) continue;
    const fields = measured(telemetry, variant);
    for (const field in fields) {
      const value = fields[field];
      if (value === undefined) continue;
      const metric = metrics.get(field)!;
      values[metric.name] = valueOf(metric, value);
      if (metric.unit) units[metric.name] = metric.unit;
    }
  }
  const batteryLevel = telemetry.device_metrics?.battery_level;
  if (batteryLevel !== undefined) values['device.external_power'] = isOnExternalPower(batteryLevel);
  return Object.keys(values).length > 0 ? [reading('telemetry', values, units)] : [];
}

function schemaNameOf(jsonName: string): string {
  return jsonName.replace(/^(voltage|current)_(ch\d)$/, '$2_$1').replace(/^pm\d+$/, '$&_standard');
}

/** JSON does not name the variant. Only `voltage` is in two of these, and a device never sends it alone. */
const JSON_VARIANTS: Variant[] = ['device_metrics', 'air_quality_metrics', 'power_metrics'];

function variantOf(names: string[]): Variant {
  const telling = names.filter((name) => name !== 'voltage');
  const variant = JSON_VARIANTS.find((variant) => telling.some((name) => METRICS.get(variant)?.has(name)));
  return variant ?? 'environment_metrics';
}

export const telemetry: Port<Telemetry> = {
  decode: (bytes) => decode(Telemetry, bytes),
  facts,
  jsonFacts(payload) {
    if (!isRecord(payload)) return [];
    const fields = Object.fromEntries(
      Object.entries(payload).map(([name, value]) => [schemaNameOf(name), value]),
    );
    return facts(fromJson(Telemetry, { [variantOf(Object.keys(fields))]: fields }));
  },
};
