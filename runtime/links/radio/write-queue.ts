import { messageOf } from '../../model/errors.js';
import type { Transport } from './transport.js';

const MAX_WAITING_BYTES = 2 * 1024 * 1024;
const STUCK = 'The radio has stopped taking data';

/** Writes in order, one at a time. A write that fails or hangs is the end of the connection. */
export class WriteQueue {
  /** Settles when all that has been added is written. It stays pending behind a write that hangs. */
  written: Promise<void> = Promise.resolve();
  private waitingBytes = 0;
  private timer?: NodeJS.Timeout;
  private stopped = false;

  constructor(
    private readonly transport: Transport,
    private readonly timeoutMs: number,
    private readonly fail: (cause: string) => void,
  ) {}

  add(bytes: Buffer): void {
    if (this.waitingBytes + bytes.length > MAX_WAITING_BYTES) return this.fail(STUCK);
    this.waitingBytes += bytes.length;
    this.written = this.written.then(() => this.write(bytes));
    this.written.catch((error: unknown) => this.fail(`Cannot write to the radio: ${messageOf(error)}`));
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
  }

  private async write(bytes: Buffer): Promise<void> {
    if (this.stopped) throw new Error('The connection has ended');
    this.timer = setTimeout(() => this.fail(STUCK), this.timeoutMs);
    await this.transport.write(bytes);
    clearTimeout(this.timer);
    this.waitingBytes -= bytes.length;
  }
}
