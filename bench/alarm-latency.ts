import { once } from 'node:events';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { connectAsync, type MqttClient } from 'mqtt';
import WebSocket from 'ws';
import type { LiveMessage } from '../runtime/model/api/live.js';
import type { OutgoingFrame } from '../runtime/model/frame.js';
import { nodeIdOf } from '../runtime/protocols/meshtastic/address.js';
import { positionFrame } from '../runtime/simulator/meshtastic/packets.js';
import type { Benchmark } from './benchmark.js';
import { meshTraffic } from './ingest/traffic.js';
import { startGateway } from './support.js';

const RATE = 1000;
const WARM_UP_S = 5;
/** Long enough to take in a round of housekeeping. */
const MEASURED_S = 40;
const FENCES = 10_000;
/** Of this many messages, one is a new device's first fix, inside a fence. */
const PROBE_EVERY = 25;

/** A grid of fences to the south of the other traffic, 1 km apart. */
const centreOf = (fence: number): { lat: number; lon: number } => ({
  lat: 48 + (fence % 100) * 0.01,
  lon: 30 + Math.floor(fence / 100) * 0.014,
});

function fenceOf(index: number): object {
  const { lat, lon } = centreOf(index);
  const ring = Array.from({ length: 13 }, (_unused, corner) => {
    const angle = ((corner % 12) * Math.PI) / 6;
    return [lon + 0.003 * Math.cos(angle), lat + 0.002 * Math.sin(angle)];
  });
  return { name: `Fence ${index}`, geometry: { type: 'Polygon', coordinates: [ring] }, on: ['enter'] };
}

function trafficWithProbes(): (OutgoingFrame & { entity?: string })[] {
  return meshTraffic(RATE * (WARM_UP_S + MEASURED_S)).map((frame, index) => {
    if (index % PROBE_EVERY !== 0) return frame;
    const from = 0x3000_0000 + index;
    return {
      ...positionFrame({ from, id: 1, gateway: 1 }, centreOf(index % FENCES)),
      entity: `meshtastic:${nodeIdOf(from)}`,
    };
  });
}

/** Calls `send` for each index at its time, catching up after a late timer. */
async function atSteadyRate(count: number, send: (index: number) => void): Promise<void> {
  const start = performance.now();
  for (let index = 0; index < count; await sleep(1)) {
    const due = Math.min(count, ((performance.now() - start) * RATE) / 1000);
    while (index < due) send(index++);
  }
}

function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;
}

/** The times from publishing each probe until the broker confirms it, and until its alarm is on the live socket. */
async function measure(
  device: MqttClient,
  live: WebSocket,
): Promise<{ confirmedMs: number[]; alarmMs: number[] }> {
  const traffic = trafficWithProbes();
  const sentAt = new Map<string, number>();
  const [confirmedMs, alarmMs]: [number[], number[]] = [[], []];
  live.on('message', (data: Buffer) => {
    const now = performance.now();
    for (const { entity = '' } of (JSON.parse(data.toString()) as LiveMessage).alarms) {
      if (sentAt.has(entity)) alarmMs.push(now - sentAt.get(entity)!);
      sentAt.delete(entity);
    }
  });
  await atSteadyRate(traffic.length, (index) => {
    const { topic, payload, entity } = traffic[index]!;
    if (!entity || index < RATE * WARM_UP_S) return void device.publish(topic, payload, { qos: 1 });
    const now = performance.now();
    sentAt.set(entity, now);
    device.publish(topic, payload, { qos: 1 }, () => confirmedMs.push(performance.now() - now));
  });
  for (let waitedS = 0; sentAt.size > 0 && waitedS < 60; waitedS++) await sleep(1000);
  if (sentAt.size > 0) throw new Error(`${sentAt.size} alarms never came`);
  return { confirmedMs, alarmMs };
}

export const alarmLatency: Benchmark = {
  description: `from publishing a position to its alarm on the live socket, among ${RATE} encrypted Meshtastic packets a second, with ${FENCES} fences`,

  async run() {
    const gateway = await startGateway({});
    try {
      await gateway.api('geofences/batch', {
        body: Array.from({ length: FENCES }, (_unused, index) => fenceOf(index)),
      });
      const device = await connectAsync(`mqtt://127.0.0.1:${gateway.mqttPort}`);
      (device.stream as unknown as Socket).setNoDelay();
      const live = new WebSocket(`${gateway.url.replace('http', 'ws')}/api/v1/live?token=${gateway.token}`);
      await once(live, 'message');
      const { confirmedMs, alarmMs } = await measure(device, live).finally(() => {
        live.terminate();
        device.end(true);
      });
      return [
        {
          name: 'Baseline: until the broker confirms it, p99',
          value: percentile(confirmedMs, 0.99),
          unit: 'ms',
        },
        { name: 'Until the alarm, median', value: percentile(alarmMs, 0.5), unit: 'ms' },
        {
          name: 'Until the alarm, p99',
          value: percentile(alarmMs, 0.99),
          unit: 'ms',
          target: { under: 100 },
        },
      ];
    } finally {
      await gateway.stop();
    }
  },
};
