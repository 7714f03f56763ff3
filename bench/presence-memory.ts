import { setTimeout as sleep } from 'node:timers/promises';
import { connectAsync } from 'mqtt';
import type { Stats } from '../runtime/model/api/status.js';
import { hashOfAddress } from '../runtime/protocols/presence/hashes.js';
import type { Benchmark } from './benchmark.js';
import { residentMegabytes } from './memory.js';
import { type Gateway, startGateway } from './support.js';

const DETECTIONS = 100_000;
const PER_BATCH = 100;
const BATCHES_PER_BURST = 10;

/** Sends one round of detections, as fast as they are stored, and gives the median of the memory in its second half. */
async function memoryDuring(gateway: Gateway, addressOf: (index: number) => number): Promise<number> {
  const stored = async (): Promise<number> => (await gateway.api<Stats>('stats')).observations.sighting ?? 0;
  const scanner = await connectAsync(`mqtt://127.0.0.1:${gateway.mqttPort}`);
  const before = await stored();
  const samples: number[] = [];
  let time = 0;
  for (let sent = 0; sent < DETECTIONS;) {
    for (let batch = 0; batch < BATCHES_PER_BURST; batch++) {
      // Two batches of one millisecond would be repeats of each other.
      time = Math.max(time + 1, Date.now());
      const detections = Array.from({ length: PER_BATCH }, () => ({
        device_hash: hashOfAddress(addressOf(sent++).toString(16).padStart(12, '0')),
        rssi: -40 - (sent % 55),
        timestamp: new Date(time),
      }));
      const payload = JSON.stringify({ device_id: `bench-${batch % 3}`, detections });
      await scanner.publishAsync('tfg/detections/raw', payload, { qos: 1 });
    }
    while ((await stored()) < before + sent) await sleep(10);
    if (sent > DETECTIONS / 2) samples.push(residentMegabytes(gateway.pid));
  }
  await scanner.endAsync();
  return samples.sort((a, b) => a - b)[Math.floor(samples.length / 2)]!;
}

export const presenceMemory: Benchmark = {
  description: 'resident memory of the shipped gateway, over rounds of 100,000 detections by MQTT',

  async run() {
    const gateway = await startGateway();
    try {
      const recurring = (index: number): number => index % PER_BATCH;
      // Caches and heaps grow to their working size under any load.
      await memoryDuring(gateway, recurring);
      const warm = await memoryDuring(gateway, recurring);
      const baseline = await memoryDuring(gateway, recurring);
      const first = await memoryDuring(gateway, (index) => DETECTIONS + index);
      const second = await memoryDuring(gateway, (index) => 2 * DETECTIONS + index);
      const { items } = await gateway.api<{ items: unknown[] }>('entities');
      return [
        { name: 'Baseline: the same 100 addresses, once warm', value: warm, unit: 'MB' },
        { name: 'Baseline: those 100 again', value: baseline, unit: 'MB' },
        { name: 'Then 100,000 new addresses', value: first, unit: 'MB' },
        { name: 'Then 100,000 more', value: second, unit: 'MB' },
        {
          name: 'Growth per 100,000 addresses',
          value: (second - baseline) / 2,
          unit: 'MB',
          decimals: 1,
          target: { under: 5 },
        },
        { name: 'Devices listed, from 3 scanners', value: items.length, unit: '', target: { under: 4 } },
      ];
    } finally {
      await gateway.stop();
    }
  },
};
