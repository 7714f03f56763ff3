import { Duplex } from 'node:stream';
import type { InputError } from '../../model/errors.js';
import type { InFlight } from './in-flight.js';
import { READ_AHEAD_BYTES } from './limits.js';
import { PacketSieve } from './packet-sieve.js';

/**
 * What aedes and mqtt.js get in place of the socket. It stops reading while too much is in flight, keeps oversized
 * packets from them, and joins the small writes of one tick, such as a commit's acknowledgements, into one.
 */
export class GatedSocket extends Duplex {
  /** Why the connection broke, if it did not just close. */
  failure?: Error;

  private readonly sieve: PacketSieve;
  private waitingForRoom = false;
  private waitingForParser = false;
  private socketEnded = false;
  private heardAt = performance.now();

  constructor(
    private readonly transport: Duplex,
    private readonly inFlight: InFlight,
    discarded: (reason: InputError) => void,
  ) {
    super({ highWaterMark: READ_AHEAD_BYTES });
    this.sieve = new PacketSieve({
      hasRoom: () => !inFlight.full,
      pass: (bytes) => (this.waitingForParser = !this.push(bytes)),
      discarded,
    });
    // What arrived before the end is still parsed: it may be a last message, or the reason for a refusal.
    const finishReading = (): void => {
      if (this.socketEnded) return;
      this.socketEnded = true;
      if (!this.waitingForRoom) this.push(null);
    };
    transport.on('data', (chunk: Buffer) => this.advance(chunk));
    transport.on('error', (error) => (this.failure ??= error));
    transport.on('end', finishReading).on('close', finishReading);
  }

  /** How long the peer has sent nothing. Time in which we were not listening does not count against it. */
  get silentMs(): number {
    return this.waitingForRoom ? 0 : performance.now() - this.heardAt;
  }

  override _read(): void {
    this.waitingForParser = false;
    if (!this.waitingForRoom) this.transport.resume();
  }

  override _writev(writes: { chunk: Buffer }[], done: () => void): void {
    if (!this.transport.writable) return done();
    // A failed write also surfaces as the socket's error, which ends the reading side.
    this.transport.write(Buffer.concat(writes.map(({ chunk }) => chunk)), () => done());
  }

  override _final(done: () => void): void {
    this.transport.end();
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.failure ??= error ?? undefined;
    this.inFlight.cancel(this.onRoom);
    this.transport.destroy();
    done(error);
  }

  private readonly onRoom = (): void => {
    if (!this.waitingForRoom) return;
    this.advance();
    if (this.socketEnded && !this.waitingForRoom) this.push(null);
  };

  private advance(chunk?: Buffer): void {
    if (this.destroyed) return;
    this.heardAt = performance.now();
    try {
      this.waitingForRoom = !this.sieve.sift(chunk);
    } catch (error) {
      return void this.destroy(error as Error);
    }
    if (this.waitingForRoom) this.inFlight.awaitRoom(this.onRoom);
    if (this.waitingForRoom || this.waitingForParser) this.transport.pause();
    else this.transport.resume();
  }
}
