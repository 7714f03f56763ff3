import { open, rm } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { validateTopic } from 'mqtt';
import { codeOf, InputError } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { type Connection, connectTo } from './connection.js';
import { fileError, STANDARD_STREAM } from './file.js';
import { counted, Progress } from './progress.js';
import { formatRecord } from './record.js';

export interface CaptureOptions {
  broker: string;
  output: string;
  force?: boolean;
  count?: number;
  /** In milliseconds. */
  duration?: number;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];
const RETRY_MS = 2 * SECOND;

/** Writes what a connection receives, until a limit, a signal or a failure stops it. */
class Recorder {
  recorded = 0;
  private readonly progress = new Progress(() => `${counted(this.recorded, 'message')} so far`);
  private stopped = false;

  constructor(
    private readonly connection: Connection,
    private readonly sink: Writable,
    private readonly options: CaptureOptions,
  ) {}

  async run(topics: string[]): Promise<void> {
    const { count, duration, output } = this.options;
    let timer: NodeJS.Timeout | undefined;
    let stop!: () => void;
    try {
      await new Promise<void>((resolve, reject) => {
        stop = resolve;
        for (const signal of STOP_SIGNALS) process.once(signal, stop);
        this.sink.on('error', (error) =>
          codeOf(error) === 'EPIPE' ? stop() : reject(fileError('write', output, error)),
        );
        this.writeMessages(count ?? Infinity, stop);
        this.subscribe(topics).then(() => {
          if (duration && !this.stopped) timer = setTimeout(stop, duration);
        }, reject);
      });
    } finally {
      this.stopped = true;
      clearTimeout(timer);
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      this.progress.stop();
    }
  }

  private writeMessages(limit: number, onLimit: () => void): void {
    // The client reads no further until `done`, so a slow disk holds the broker back instead of filling memory.
    this.connection.client.handleMessage = ({ topic, payload }, done) => {
      if (this.stopped || this.recorded >= limit) return done();
      const hasRoom = this.sink.write(formatRecord(Date.now(), topic, payload as Buffer));
      if (++this.recorded >= limit) onLimit();
      if (hasRoom) done();
      else this.sink.once('drain', done);
    };
  }

  private async subscribe(topics: string[]): Promise<void> {
    const { client, address } = this.connection;
    for (const topic of topics)
      await client.subscribeAsync(topic, { qos: 1 }).catch(() => {
        throw new InputError(
          'broker_refused',
          `The broker at ${address} refused the subscription to ${topic}`,
        );
      });
    if (this.stopped) return;

    client.on('offline', () => this.progress.say(`Lost ${address}; recording nothing until it is back`));
    client.on('connect', () => this.progress.say(`Connected to ${address} again`));
    this.progress.say(`Recording ${topics.join(', ')} from ${address}; Ctrl-C stops`);
    // Records that go to the terminal are their own sign of progress.
    if (this.sink !== process.stdout || !process.stdout.isTTY) this.progress.start();
  }
}

async function recordToFile(
  connection: Connection,
  topics: string[],
  options: CaptureOptions,
): Promise<number> {
  const { output, force } = options;
  const cannotWrite = (error: unknown): never => {
    throw fileError('write', output, error);
  };
  const sink = (await open(output, force ? 'w' : 'wx').catch(cannotWrite)).createWriteStream();
  const recorder = new Recorder(connection, sink, options);
  try {
    await recorder.run(topics);
  } catch (error) {
    // The empty file that this run made would be in the way of the next.
    if (!force && recorder.recorded === 0) await rm(output, { force: true });
    throw error;
  } finally {
    await finished(sink.end()).catch(cannotWrite);
  }
  return recorder.recorded;
}

async function recordToStdout(
  connection: Connection,
  topics: string[],
  options: CaptureOptions,
): Promise<number> {
  const recorder = new Recorder(connection, process.stdout, options);
  await recorder.run(topics);
  return recorder.recorded;
}

export async function recordCapture(topics: string[], options: CaptureOptions): Promise<void> {
  const invalid = topics.find((topic) => !topic || !validateTopic(topic));
  if (invalid !== undefined)
    throw new InputError(
      'bad_topic',
      `"${invalid}" is no topic filter: + and # each fill a level, and # comes last`,
    );

  const connection = await connectTo(options.broker, { retryMs: RETRY_MS });
  try {
    const record = options.output === STANDARD_STREAM ? recordToStdout : recordToFile;
    console.error(`Recorded ${counted(await record(connection, topics, options), 'message')}`);
  } finally {
    connection.client.end(true);
  }
}
