import { randomBytes } from 'node:crypto';
import { open, rm } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { codeOf, InputError } from '../../model/errors.js';
import { withoutHashes } from '../../protocols/presence/batch.js';
import { secretIdentities } from '../../protocols/presence/hashes.js';
import { mayHoldHashes } from '../../protocols/presence/recognise.js';
import { scrub } from '../../protocols/presence/scrub.js';
import type { Feed } from './feed.js';
import { fileError, STANDARD_STREAM } from './file.js';
import { counted, Progress } from './progress.js';
import { formatRecord } from './record.js';

export interface CaptureOptions {
  broker: string;
  radio?: string;
  output: string;
  force?: boolean;
  count?: number;
  /** In milliseconds. */
  duration?: number;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];

/** Writes what a feed yields, until a limit, a signal or a failure stops it. */
class Recorder {
  recorded = 0;
  private readonly progress = new Progress(() => `${counted(this.recorded, 'message')} so far`);
  private readonly identities = secretIdentities(randomBytes(32));
  private stopped = false;

  constructor(
    private readonly feed: Feed,
    private readonly sink: Writable,
    private readonly options: CaptureOptions,
  ) {}

  async run(): Promise<void> {
    const { duration, output } = this.options;
    let timer: NodeJS.Timeout | undefined;
    let stop!: () => void;
    // A radio hands on many frames at a time, and each may wait for room.
    this.sink.setMaxListeners(0);
    try {
      await new Promise<void>((resolve, reject) => {
        stop = resolve;
        for (const signal of STOP_SIGNALS) process.once(signal, stop);
        this.sink.on('error', (error) =>
          codeOf(error) === 'EPIPE' ? stop() : reject(fileError('write', output, error)),
        );
        this.listen(stop).then(() => {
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

  private write(topic: string, payload: Buffer, done: () => void, onLimit: () => void): void {
    const limit = this.options.count ?? Infinity;
    if (this.stopped || this.recorded >= limit) return done();
    const hasRoom = this.sink.write(this.recordOf(topic, payload));
    if (++this.recorded >= limit) onLimit();
    if (hasRoom) done();
    else this.sink.once('drain', done);
  }

  /** Scanners' hashes are as good as addresses, so they give way to pseudonyms that hold for this file alone. */
  private recordOf(topic: string, payload: Buffer): string {
    if (!mayHoldHashes(topic, payload)) return formatRecord(Date.now(), topic, payload);
    const scrubbed = scrub(payload, this.identities);
    const text = 'refused' in scrubbed ? scrubbed.refused.outline : JSON.stringify(scrubbed);
    return formatRecord(Date.now(), withoutHashes(topic), Buffer.from(text));
  }

  private async listen(onLimit: () => void): Promise<void> {
    const what = await this.feed.start({
      frame: (topic, payload, done) => this.write(topic, payload, done, onLimit),
      say: (line) => this.progress.say(line),
    });
    if (this.stopped) return;
    this.progress.say(`Recording ${what}; Ctrl-C stops`);
    // Records that go to the terminal are their own sign of progress.
    if (this.sink !== process.stdout || !process.stdout.isTTY) this.progress.start();
  }
}

async function recordToFile(feed: Feed, options: CaptureOptions): Promise<number> {
  const { output, force } = options;
  const cannotWrite = (error: unknown): never => {
    throw fileError('write', output, error);
  };
  const sink = (await open(output, force ? 'w' : 'wx').catch(cannotWrite)).createWriteStream();
  const recorder = new Recorder(feed, sink, options);
  try {
    await recorder.run();
  } catch (error) {
    // The empty file that this run made would be in the way of the next.
    if (!force && recorder.recorded === 0) await rm(output, { force: true });
    throw error;
  } finally {
    await finished(sink.end()).catch(cannotWrite);
  }
  return recorder.recorded;
}

async function recordToStdout(feed: Feed, options: CaptureOptions): Promise<number> {
  const recorder = new Recorder(feed, process.stdout, options);
  await recorder.run();
  return recorder.recorded;
}

async function openFeed(topics: string[], { radio, broker }: CaptureOptions): Promise<Feed> {
  if (radio === undefined && topics.length > 0)
    return (await import('./broker-feed.js')).brokerFeed(broker, topics);
  if (radio !== undefined && topics.length === 0) return (await import('./radio-feed.js')).radioFeed(radio);
  throw new InputError('invalid', "Give either topics, such as 'msh/#', or --radio");
}

export async function recordCapture(topics: string[], options: CaptureOptions): Promise<void> {
  const feed = await openFeed(topics, options);
  try {
    const record = options.output === STANDARD_STREAM ? recordToStdout : recordToFile;
    console.error(`Recorded ${counted(await record(feed, options), 'message')}`);
  } finally {
    await feed.close();
  }
}
