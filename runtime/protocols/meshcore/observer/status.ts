// What an observer says of itself.
import { OFFLINE_EVENT } from '../../../model/entity-state.js';
import { defined } from '../../shared/defined.js';
import { entityOfKey } from '../address.js';
import { batteryMetrics, type Metrics } from '../companion/metrics.js';
import { event, type Fact, type Findings, reading, skip } from '../fact.js';
import { type Fields, isFields, nameOf, numberOf } from './fields.js';

export const STATUS_EVENT = 'observer.status';

export interface Status {
  status: string;
  name?: string;
  model?: string;
  firmware?: string;
  attributes: Record<string, string | number | undefined>;
  stats: Record<string, number>;
}

const GONE = ['offline', 'disconnected'];

const STATS: Record<string, [metric: string, unit?: string]> = {
  uptime_secs: ['device.uptime_seconds', 's'],
  noise_floor: ['radio.noise_floor', 'dBm'],
  queue_len: ['radio.queue_length'],
  tx_air_secs: ['radio.tx_air_seconds', 's'],
  rx_air_secs: ['radio.rx_air_seconds', 's'],
  recv_errors: ['radio.num_packets_rx_bad'],
};

function readStats(given: unknown): Status['stats'] {
  if (!isFields(given)) return {};
  const stats = ['battery_mv', ...Object.keys(STATS)].map((name) => [name, numberOf(given[name])]);
  return defined(Object.fromEntries(stats) as Status['stats']);
}

export function readStatus(fields: Fields): Status {
  const radio = nameOf(fields.radio)?.split(',').map(numberOf) ?? [];
  const [frequencyMHz, bandwidthKHz, spreadingFactor, codingRate] = radio;
  const client = nameOf(fields.client_version);
  return {
    status: nameOf(fields.status)?.toLowerCase() ?? 'online',
    name: nameOf(fields.origin),
    model: nameOf(fields.model),
    firmware: nameOf(fields.firmware_version),
    attributes: defined({ frequencyMHz, bandwidthKHz, spreadingFactor, codingRate, client }),
    stats: readStats(fields.stats),
  };
}

function metricsOfStats(stats: Status['stats']): Metrics {
  const metrics = batteryMetrics(stats.battery_mv ?? 0);
  for (const [name, [metric, unit]] of Object.entries(STATS)) {
    if (stats[name] === undefined) continue;
    metrics.values[metric] = stats[name];
    if (unit) metrics.units[metric] = unit;
  }
  return metrics;
}

function identityFacts(observer: string, { name, model, firmware, attributes }: Status): Fact[] {
  const told =
    Object.keys(attributes).length > 0 ? (attributes as Record<string, string | number>) : undefined;
  if (!name && !model && !firmware && !told) return [];
  return [
    { body: { kind: 'identity', entity: entityOfKey(observer), name, model, firmware, attributes: told } },
  ];
}

export function statusFindings(observer: string, told: Status, retained: boolean, now: number): Findings {
  const { status, stats } = told;
  const identity = identityFacts(observer, told);
  // A broker keeps a last will even after the observer is back, so only the names are taken, and as no contact.
  if (retained) {
    const facts = identity.map(({ body }) => ({
      body: { ...body, secondHand: true },
      key: `kept/${JSON.stringify(body)}`,
      lasting: true,
    }));
    return { ...skip('retained', 'The broker had kept this status, so its age is unknown'), facts };
  }
  const facts = [
    ...identity,
    ...reading(observer, metricsOfStats(stats)),
    event(observer, STATUS_EVENT, { status }),
  ];
  if (GONE.includes(status)) {
    facts.push({ ...event(observer, OFFLINE_EVENT, undefined, 'notice'), key: `gone/${observer}/${now}` });
  }
  return { facts };
}
