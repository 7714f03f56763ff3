import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MqttClient } from 'mqtt';
import { InputError } from '../../model/errors.js';
import { HOUR, SECOND } from '../../model/time.js';
import { connectTo } from './connection.js';
import { type CaptureEntry, countEntries, readCapture } from './file.js';
import { counted, Progress } from './progress.js';
import { Schedule } from './schedule.js';

export interface ReplayOptions {
  broker: string;
  speed: number;
  /** In milliseconds. */
  interval?: number;
}

export const MAX_IN_FLIGHT = 100;
const MAX_TOPIC_BYTES = 65_535;
const MAX_SKIPS_SHOWN = 100;

/** Publishes at QoS 1, with a bound on what the broker has yet to acknowledge. */
class Publisher {
  acknowledged = 0;
  readonly lost: AbortSignal;
  private sent = 0;
  private readonly events = new EventEmitter();

  constructor(private readonly client: MqttClient) {
    const connection = new AbortController();
    client.once('close', () => connection.abort());
    this.lost = connection.signal;
  }

  async publish(topic: string, payload: Buffer): Promise<void> {
    await this.drainTo(MAX_IN_FLIGHT - 1);
    this.lost.throwIfAborted();
    this.sent++;
    this.client.publish(topic, payload, { qos: 1 }, (error) => {
      if (error) return;
      this.acknowledged++;
      this.events.emit('acknowledged');
    });
  }

  async drainTo(inFlight: number): Promise<void> {
    while (this.sent - this.acknowledged > inFlight)
      await once(this.events, 'acknowledged', { signal: this.lost });
  }
}

/** What to publish for a line, or why not. A broker answers a bad topic by hanging up, which would end the replay. */
function messageIn(entry: CaptureEntry): { topic: string; payload: Buffer; time?: number } | string {
  if ('error' in entry) return entry.error.message;
  const { topic } = entry.record;
  if (!topic) return 'The line has no "topic"';
  if (/[+#\p{Cc}]/u.test(topic)) return 'The topic holds a wildcard or a control character';
  if (topic.startsWith('$SYS/')) return 'Only a broker may publish under $SYS';
  if (Buffer.byteLength(topic) > MAX_TOPIC_BYTES) return 'The topic is too long for MQTT';
  return { ...entry.record, topic };
}

async function sleepUntil(moment: number, signal: AbortSignal): Promise<void> {
  // In steps, because a timer that is set too far ahead fires at once.
  while (performance.now() < moment)
    await sleep(Math.min(moment - performance.now(), HOUR), null, { signal });
}

export async function replayCapture(
  path: string,
  { broker, speed, interval = 0 }: ReplayOptions,
): Promise<void> {
  const total = await countEntries(path);
  const { client, address } = await connectTo(broker);
  const publisher = new Publisher(client);
  const schedule = new Schedule(speed, interval);
  const startedAt = performance.now();
  let skipped = 0;

  const published = (): string => counted(publisher.acknowledged, 'message');
  const progress = new Progress(() => {
    const share = total ? ` (${Math.floor((100 * (publisher.acknowledged + skipped)) / total)}%)` : '';
    return `${published()} so far${share}`;
  });
  progress.say(`Replaying${total === undefined ? '' : ` ${counted(total, 'line')}`} to ${address}`);
  progress.start();

  try {
    for await (const entry of readCapture(path, publisher.lost)) {
      const message = messageIn(entry);
      if (typeof message === 'string') {
        if (++skipped <= MAX_SKIPS_SHOWN) progress.say(`Skipped line ${entry.number}: ${message}`);
        continue;
      }
      await sleepUntil(startedAt + schedule.next(message.time), publisher.lost);
      await publisher.publish(message.topic, message.payload);
    }
    await publisher.drainTo(0);
  } catch (error) {
    if (!publisher.lost.aborted) throw error;
    throw new InputError('broker_lost', `Lost the broker at ${address} after it had taken ${published()}`);
  } finally {
    progress.stop();
    await client.endAsync(!client.connected || Object.keys(client.outgoing).length > 0);
  }

  if (skipped > 0 && publisher.acknowledged === 0)
    throw new InputError('bad_file', `No line of ${path} could be published`);
  const seconds = ((performance.now() - startedAt) / SECOND).toFixed(1);
  progress.say(
    `Published ${published()} in ${seconds} s${skipped > 0 ? `; skipped ${counted(skipped, 'line')}` : ''}`,
  );
}
