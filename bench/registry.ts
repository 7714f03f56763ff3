import { setTimeout as sleep } from 'node:timers/promises';
import { zipSync } from 'fflate';
import { connectAsync } from 'mqtt';
import type { RegistryStatus } from '../runtime/model/api/aircraft-registry.js';
import type { Stats } from '../runtime/model/api/status.js';
import { masterFile } from '../runtime/simulator/faa-registry.js';
import { positionFrame } from '../runtime/simulator/meshtastic/packets.js';
import type { Benchmark, Measurement } from './benchmark.js';
import { NODES } from './ingest/traffic.js';
import { residentMegabytes } from './memory.js';
import { type Gateway, startGateway } from './support.js';

const ROWS = 300_000;
const BURST = 500;
const WARM_UP_MS = 10_000;
const BASELINE_MS = 8000;
const SAMPLE_MS = 20;

interface Round {
  perSecond: number;
  peakMb: number;
  seconds: number;
}

let packetsSent = 0;

async function peakMegabytesDuring(gateway: Gateway, work: () => Promise<unknown>): Promise<number> {
  let peak = 0;
  const sampler = setInterval(() => (peak = Math.max(peak, residentMegabytes(gateway.pid))), SAMPLE_MS);
  await work().finally(() => clearInterval(sampler));
  return peak;
}

/** Sends positions as fast as they are stored, for as long as `work` takes. */
async function ingestDuring(gateway: Gateway, work: () => Promise<unknown>): Promise<Round> {
  const stored = async (): Promise<number> => (await gateway.api<Stats>('stats')).observations.position ?? 0;
  const client = await connectAsync(`mqtt://127.0.0.1:${gateway.mqttPort}`);
  const before = await stored();
  const startedAt = performance.now();
  let [sent, working] = [0, true];
  const publish = (): Promise<unknown> => {
    const id = ++packetsSent;
    const copy = { from: 0x1000_0000 + (id % NODES), id, gateway: 0x2000_0000, root: 'msh/EU_868' };
    const { topic, payload } = positionFrame(copy, { lat: 50 + id * 1e-7, lon: 30 });
    return client.publishAsync(topic, payload, { qos: 1 });
  };
  const ingest = async (): Promise<void> => {
    while (working) {
      await Promise.all(Array.from({ length: BURST }, publish));
      sent += BURST;
      while (working && (await stored()) < before + sent - BURST) await sleep(10);
    }
    while ((await stored()) < before + sent) await sleep(10);
  };
  try {
    const [peakMb] = await Promise.all([
      peakMegabytesDuring(gateway, work).finally(() => (working = false)),
      ingest(),
    ]);
    const seconds = (performance.now() - startedAt) / 1000;
    return { perSecond: sent / seconds, peakMb, seconds };
  } finally {
    await client.endAsync();
  }
}

async function importFile(gateway: Gateway, body: Uint8Array): Promise<void> {
  const headers = { authorization: `Bearer ${gateway.token}` };
  const response = await fetch(`${gateway.url}/api/v1/aircraft-registry/import`, {
    method: 'POST',
    headers,
    body,
  });
  if (!response.ok) throw new Error(await response.text());
  let status = (await response.json()) as RegistryStatus;
  while (status.importing) status = await sleep(250).then(() => gateway.api('aircraft-registry'));
  if (status.loaded?.rows !== ROWS) throw new Error(status.failure?.message ?? 'Rows are missing');
}

/** In a gateway of its own, so that no earlier import has left it room. */
async function measure(form: string, file: Uint8Array): Promise<Measurement[]> {
  const gateway = await startGateway();
  try {
    await ingestDuring(gateway, () => sleep(WARM_UP_MS));
    const baseline = await ingestDuring(gateway, () => sleep(BASELINE_MS));
    const during = await ingestDuring(gateway, () => importFile(gateway, file));
    return [
      { name: `${form}: size`, value: file.length / 1e6, unit: 'MB' },
      { name: `${form}: import`, value: during.seconds, unit: 's', decimals: 1 },
      { name: `${form}: baseline, ingest before it`, value: baseline.perSecond, unit: 'packets/s' },
      { name: `${form}: ingest during it`, value: during.perSecond, unit: 'packets/s' },
      { name: `${form}: baseline, peak memory before it`, value: baseline.peakMb, unit: 'MB' },
      {
        name: `${form}: extra memory at its peak`,
        value: during.peakMb - baseline.peakMb,
        unit: 'MB',
        target: { under: 100 },
      },
    ];
  } finally {
    await gateway.stop();
  }
}

/** A gateway that has been busy holds spare memory, which could hide what an import takes. */
async function measureIdle(file: Uint8Array): Promise<Measurement> {
  const gateway = await startGateway();
  try {
    const before = await peakMegabytesDuring(gateway, () => sleep(1000));
    const value = (await peakMegabytesDuring(gateway, () => importFile(gateway, file))) - before;
    return { name: 'MASTER.txt: extra memory in an idle gateway', value, unit: 'MB', target: { under: 100 } };
  } finally {
    await gateway.stop();
  }
}

export const registry: Benchmark = {
  description:
    'a made-up FAA registry of 300,000 rows, imported while the shipped gateway ingests at full speed',

  async run() {
    const master = masterFile(ROWS);
    const zip = zipSync({ 'MASTER.txt': master }, { level: 1 });
    return [
      ...(await measure('Zip', zip)),
      ...(await measure('MASTER.txt', master)),
      await measureIdle(master),
    ];
  },
};
