import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, rename, rm, statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { type Readable, Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { AircraftMatches, RegistryStatus, RegistrySummary } from '../../model/api/aircraft-registry.js';
import { InputError } from '../../model/errors.js';
import { JobLine } from '../../support/job-line.js';
import type { ImportJob } from './build-registry.js';
import { diskFull, failureOf } from './failure.js';
import { broadcastIdOf } from './keys.js';
import { LIMITS } from './limits.js';
import { cancellation, Progress } from './progress.js';
import { findAircraft, readSummary } from './registry-file.js';

const THREAD_LIMITS = { maxOldGenerationSizeMb: 48, maxYoungGenerationSizeMb: 4, timeoutS: 3600 };

async function freeBytesIn(folder: string): Promise<number> {
  const { bavail, bsize } = await statfs(folder);
  return bavail * bsize;
}

/** The FAA's list of aircraft. An import is built beside the file in use, and takes its place only when it is whole. */
export class AircraftRegistry {
  private readonly file: string;
  private readonly incoming: string;
  private readonly builder = new JobLine<ImportJob, RegistrySummary>(
    'runtime/features/aircraft-registry/worker.js',
    (what) => new InputError('too_large', `The file has more than ${what}`),
    THREAD_LIMITS,
  );
  private running?: { progress: Progress; abort: AbortController };
  private lastImport: Promise<void> = Promise.resolve();
  private failure?: InputError;

  constructor(
    folder: string,
    private readonly limits = LIMITS,
    private readonly freeBytes = freeBytesIn,
  ) {
    this.file = join(folder, 'registry.db');
    this.incoming = join(folder, 'incoming');
  }

  async load(): Promise<void> {
    if (!existsSync(this.incoming)) return;
    this.failure = new InputError(
      'interrupted',
      'The gateway stopped during the import. Import the file again',
    );
    await this.clearIncoming();
  }

  async status(): Promise<Omit<RegistryStatus, 'online'>> {
    // Taken first, so that an import is never told as over beside the summary from before it.
    const importing = this.running?.progress.read() ?? null;
    let { failure } = this;
    const loaded = await readSummary(this.file).catch(
      (error: unknown) => void (failure ??= failureOf(error)),
    );
    return {
      loaded: loaded ?? null,
      importing,
      failure: failure ? { code: failure.code, message: failure.message } : null,
      maxUploadBytes: this.limits.bytes,
    };
  }

  find(id: string): Promise<AircraftMatches> {
    return findAircraft(this.file, broadcastIdOf(id));
  }

  /** Resolves when the upload is on the disk. `status` tells how the rest goes. */
  import(upload: Readable, statedBytes = 0): Promise<void> {
    if (this.running)
      throw new InputError('conflict', 'Another import is running. Wait for it, or cancel it');
    const [progress, abort] = [new Progress(), new AbortController()];
    this.running = { progress, abort };
    this.failure = undefined;
    progress.begin('receiving', statedBytes);
    const received = this.receive(upload, progress, abort.signal);
    const outcome = received
      .then(() => this.replace(progress, abort.signal))
      .catch((error: unknown) => {
        if (!abort.signal.aborted) this.failure = failureOf(error);
      });
    this.lastImport = outcome.then(async () => {
      await this.clearIncoming();
      this.running = undefined;
    });
    return received.catch(async () => {
      await this.lastImport;
      throw this.failure ?? cancellation();
    });
  }

  /** Resolves when no import is running. */
  settled(): Promise<void> {
    return this.lastImport;
  }

  cancel(): Promise<void> {
    this.running?.progress.cancel();
    this.running?.abort.abort();
    return this.lastImport;
  }

  async remove(): Promise<void> {
    await this.cancel();
    this.failure = undefined;
    await rm(this.file, { force: true });
  }

  private async roomBytes(): Promise<number> {
    return (await this.freeBytes(this.incoming)) - this.limits.spareDiskBytes;
  }

  private async receive(upload: Readable, progress: Progress, signal: AbortSignal): Promise<void> {
    await this.clearIncoming();
    await mkdir(this.incoming, { recursive: true, mode: 0o700 });
    let room = await this.roomBytes();
    if (progress.read().totalBytes > room) throw diskFull();
    const counter = new Transform({
      transform(chunk: Buffer, _encoding, done) {
        progress.addBytes(chunk.length);
        done((room -= chunk.length) < 0 ? diskFull() : null, chunk);
      },
    });
    await pipeline(upload, counter, createWriteStream(join(this.incoming, 'upload')), { signal });
  }

  private async replace(progress: Progress, signal: AbortSignal): Promise<void> {
    const target = join(this.incoming, 'registry.db');
    const { rows } = await this.builder.run({
      upload: join(this.incoming, 'upload'),
      target,
      roomBytes: await this.roomBytes(),
      limits: this.limits,
      progress: progress.cells,
    });
    // Nothing else shows that a text file was cut at the end of a line.
    const before = (await this.status()).loaded?.rows ?? 0;
    if (rows < before / 2)
      throw new InputError(
        'cut_short',
        `The file has ${rows} aircraft, under half of the ${before} that are loaded. If it is whole, delete the registry first`,
      );
    signal.throwIfAborted();
    await rename(target, this.file);
  }

  /** What cannot be removed now makes the next import fail, with the cause. */
  private async clearIncoming(): Promise<void> {
    await rm(this.incoming, { recursive: true, force: true }).catch(() => undefined);
  }
}
