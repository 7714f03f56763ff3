import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connectAsync } from 'mqtt';
import { messageOf } from '../../runtime/model/errors.js';
import type { OutgoingFrame } from '../../runtime/model/frame.js';
import { type Mosquitto, scratchFolder, startMosquitto } from '../support.js';

export interface Running {
  /** How much of the backlog is still to be stored, in any unit. */
  remaining(): Promise<number> | number;
  /** Finishes whatever it leaves for later. */
  settle?(): Promise<unknown>;
  stop(): Promise<unknown>;
}

/** Something that subscribes in a saved session. It is started twice on one folder. */
export interface Contender {
  name: string;
  start(brokerUrl: string, folder: string): Promise<Running>;
}

export interface Outcome {
  perSecond: number;
  /** With the time for `settle` included. */
  settledPerSecond: number;
  bytesPerPacket: number;
}

/** The window that docs/mqtt.md advises, and the log lines that are watched below. */
const BROKER_CONFIG = [
  'max_inflight_messages 1000',
  ...['error', 'notice', 'information', 'subscribe'].map((type) => `log_type ${type}`),
];
const SUBSCRIBED = /^\d+: \S+ 1 \S+$/m;
const CONNECTED = /New client connected/;
const PATIENCE_MS = 60_000;
const POLL_MS = 100;
const PUBLISH_BATCH = 1000;

/** Resolves with the time at which Mosquitto logs `line`, counting from now. */
async function logged(mosquitto: Mosquitto, line: RegExp, signal: AbortSignal): Promise<number> {
  const from = mosquitto.log().length;
  const deadline = performance.now() + PATIENCE_MS;
  while (!line.test(mosquitto.log().slice(from))) {
    if (performance.now() > deadline) throw new Error('it did not connect and subscribe');
    await sleep(2, undefined, { signal });
  }
  return performance.now();
}

async function queue(backlog: OutgoingFrame[], brokerUrl: string): Promise<void> {
  const client = await connectAsync(brokerUrl, { reconnectPeriod: 0 });
  for (let start = 0; start < backlog.length; start += PUBLISH_BATCH) {
    const batch = backlog.slice(start, start + PUBLISH_BATCH);
    await Promise.all(batch.map(({ topic, payload }) => client.publishAsync(topic, payload, { qos: 1 })));
  }
  await client.endAsync();
}

async function finished(running: Running): Promise<void> {
  let least = Infinity;
  let progressedAt = performance.now();
  for (let remaining; (remaining = await running.remaining()) > 0; await sleep(POLL_MS)) {
    if (remaining < least) [least, progressedAt] = [remaining, performance.now()];
    if (performance.now() - progressedAt > PATIENCE_MS)
      throw new Error(`it stalled with ${remaining} left to store`);
  }
}

function bytesIn(folder: string): number {
  const entries = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) =>
    statSync(join(folder, name)),
  );
  return entries.reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
}

/**
 * Has `contender` create its session, queues the backlog while it is away, and times its return. The clock starts
 * when the broker sees it connect, which leaves out process start-up in the same way for all.
 */
export async function drain(backlog: OutgoingFrame[], contender: Contender): Promise<Outcome> {
  const mosquitto = await startMosquitto({ config: BROKER_CONFIG });
  const folder = scratchFolder();

  /** Starts it, and returns the milliseconds from the broker's logging `line` until `work` is done. */
  async function visit(line: RegExp, work?: (running: Running) => Promise<void>): Promise<number> {
    const watch = new AbortController();
    const starting = contender.start(mosquitto.url, folder);
    try {
      const [running, startedAt] = await Promise.all([starting, logged(mosquitto, line, watch.signal)]);
      await work?.(running);
      return performance.now() - startedAt;
    } finally {
      watch.abort();
      await (await starting).stop();
    }
  }

  try {
    await visit(SUBSCRIBED);
    const emptyBytes = bytesIn(folder);
    await queue(backlog, mosquitto.url);
    let settlingMs = 0;
    const elapsedMs = await visit(CONNECTED, async (running) => {
      await finished(running);
      const storedAt = performance.now();
      await running.settle?.();
      settlingMs = performance.now() - storedAt;
    });
    return {
      perSecond: backlog.length / ((elapsedMs - settlingMs) / 1000),
      settledPerSecond: backlog.length / (elapsedMs / 1000),
      bytesPerPacket: (bytesIn(folder) - emptyBytes) / backlog.length,
    };
  } catch (error) {
    throw new Error(`${contender.name}: ${messageOf(error)}`, { cause: error });
  } finally {
    await mosquitto.stop();
  }
}
