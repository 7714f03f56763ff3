import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../../model/time.js';
import { Batcher } from '../../support/batcher.js';

/** Lets an event reach the disk ahead of the state that made it, as someone may be waiting for the event. */
const GATHER_MS = 50;
const RETRY_MS = SECOND;

/** Decides when each entity's state is written, and keeps trying while the disk fails. */
export class StateWriter {
  private readonly touched = new Set<string>();
  private readonly queued = new Map<string, Promise<void>>();
  private readonly batcher = new Batcher<string>(
    (entities) => this.writeUntilDone(entities),
    () => sleep(GATHER_MS),
  );
  private stopped = false;

  constructor(
    private readonly write: (entities: string[]) => Promise<void>,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** It has changed in a way that can wait for the next `flush`. */
  touch(entity: string): void {
    this.touched.add(entity);
  }

  /** Resolves once it is written. If the writer stops first it never does, so that no checkpoint moves on. */
  save(entity: string): Promise<void> {
    this.touched.delete(entity);
    const saved =
      this.queued.get(entity) ?? this.batcher.add(entity).catch(() => new Promise<void>(() => {}));
    this.queued.set(entity, saved);
    return saved;
  }

  flush(): void {
    for (const entity of this.touched) void this.save(entity);
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.flush();
    await this.batcher.idle();
  }

  private async writeUntilDone(entities: string[]): Promise<void> {
    for (const entity of entities) this.queued.delete(entity);
    for (let failed = false; ; failed = true) {
      try {
        return await this.write(entities);
      } catch (error) {
        if (!failed) this.onFailure(error);
        if (this.stopped) throw error;
        await sleep(RETRY_MS);
      }
    }
  }
}
