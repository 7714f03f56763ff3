import { EventEmitter, once } from 'node:events';
import type { Bluetooth, Gatt } from '../../links/ble/bluetooth.js';
import { NO_ANSWER } from '../../links/ble/causes.js';
import type { Candidate, Step } from '../../model/api/provisioning.js';
import { codeOf, messageOf } from '../../model/errors.js';
import { failed, hungUp, isFailure } from './failure.js';
import { candidateOf, externalIdOf } from './recognition.js';
import type { Timings } from './settings.js';

/** `limitMs` is how long the step may last. */
export type OnStep = (step: Step, limitMs?: number) => void;

export interface VisitOptions {
  bluetooth: Bluetooth;
  timings: Timings;
  externalId: string;
  stationService: string;
  /** Its reason is what the visit then throws. */
  signal: AbortSignal;
}

/** One stay with one device: finding it, talking to it and waiting for it. What goes wrong is thrown as a failure. */
export class Visit {
  readonly timings: Timings;
  /** The device ended the connection, or Bluetooth did. */
  lost = false;
  /** When it last advertised that it waits to be set up, by the monotonic clock. */
  heardAt = -Infinity;
  private heard?: { candidate: Candidate; address: string };
  private gatt?: Gatt;
  private readonly changes = new EventEmitter();
  private stopScan?: () => void;

  constructor(private readonly options: VisitOptions) {
    this.timings = options.timings;
  }

  async find(): Promise<Candidate> {
    const { bluetooth, externalId, stationService } = this.options;
    bluetooth.on('status', this.wake);
    this.stopScan = bluetooth.scan((advertisement) => {
      const { address } = advertisement;
      const candidate = externalIdOf(address) === externalId && candidateOf(advertisement, stationService);
      if (!candidate) return;
      this.heard = { candidate, address };
      this.heardAt = performance.now();
      this.wake();
    });
    await this.until(() => this.heard || bluetooth.status.state === 'disconnected', this.timings.requestMs);
    if (this.heard) return this.heard.candidate;
    const hint = 'check that it is on, in range, and waiting to be set up';
    throw failed('walked_away', `The device cannot be heard: ${hint}`);
  }

  async connect(service: string): Promise<void> {
    const { bluetooth, signal } = this.options;
    try {
      const timeoutMs = this.timings.requestMs;
      this.gatt = await bluetooth.connect(this.heard!.address, { service, timeoutMs, signal });
    } catch (error) {
      throw isFailure(error) ? error : failed('walked_away', messageOf(error));
    }
    this.gatt.once('lost', () => {
      this.lost = true;
      this.wake();
    });
    signal.addEventListener('abort', this.hangUp);
  }

  async ask<Value>(request: (gatt: Gatt) => Promise<Value> | Value): Promise<Value> {
    this.options.signal.throwIfAborted();
    try {
      return await request(this.gatt!);
    } catch (error) {
      if (this.lost) throw hungUp();
      throw isFailure(error) ? error : failed('device_error', messageOf(error));
    }
  }

  /** Call it when something has changed that `until` may be waiting for. */
  readonly wake = (): void => void this.changes.emit('change');

  /** Resolves to whether the condition came true in time. */
  async until(condition: () => unknown, timeoutMs: number): Promise<boolean> {
    const { signal } = this.options;
    let late = false;
    const timer = setTimeout(() => {
      late = true;
      this.wake();
    }, timeoutMs);
    try {
      while (!condition() && !late) await once(this.changes, 'change', { signal });
      return !late || Boolean(condition());
    } catch {
      throw signal.reason;
    } finally {
      clearTimeout(timer);
    }
  }

  /** A cancellation, or the loss of Bluetooth, is the true cause of a device's silence. */
  async causeOf(error: unknown): Promise<unknown> {
    const { signal, bluetooth } = this.options;
    if (signal.aborted) return signal.reason;
    if (codeOf(error) !== 'walked_away') return error;
    // An adapter drops its connections a moment before it says that it is off.
    if (this.lost) await this.until(() => bluetooth.status.state !== 'connected', this.timings.pollMs);
    const { state, detail = NO_ANSWER } = bluetooth.status;
    return state === 'connected' ? error : failed('no_bluetooth', detail);
  }

  async disconnect(): Promise<void> {
    await this.gatt?.close();
  }

  async end(): Promise<void> {
    this.options.signal.removeEventListener('abort', this.hangUp);
    await this.disconnect();
    this.stopScan?.();
    this.options.bluetooth.off('status', this.wake);
  }

  private readonly hangUp = (): void => void this.disconnect();
}
