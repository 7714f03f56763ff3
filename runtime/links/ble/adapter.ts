import { EventEmitter, once } from 'node:events';
import type { AdapterState, Noble, Peripheral } from '@stoprocent/noble';
import { messageOf } from '../../model/errors.js';
import { MINUTE, SECOND } from '../../model/time.js';
import { backoffMs } from '../../support/backoff.js';
import type { LinkStatus } from '../link.js';
import { type Advertisement, advertisementOf } from './advertisement.js';
import { NO_ANSWER, statusOf } from './causes.js';
import { within } from './deadline.js';
import { GattConnection } from './gatt.js';
import { startNoble, stopNoble } from './noble.js';

export type { Advertisement };

export interface ConnectOptions {
  service: string;
  /** For each step: finding the device, connecting, and every later request. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

const TIMEOUT_MS = 15 * SECOND;
const ANSWER_MS = 5 * SECOND;
const COMMAND_MS = 3 * SECOND;
const WANTED_MTU = 512;
/** noble looks for an adapter only when it starts. */
const RESTART = { firstMs: 30 * SECOND, maxMs: 30 * MINUTE };

/** The machine's Bluetooth, shared by all who scan or connect. It runs only while someone holds it. */
class BleAdapter extends EventEmitter<{ status: [LinkStatus]; fault: [unknown] }> {
  /** `connected` means ready for use. */
  status: LinkStatus = { state: 'connecting' };
  private readonly holds = new Set<object>();
  private readonly scanners = new Set<(peripheral: Peripheral) => void>();
  private noble?: Noble;
  private scanning = false;
  private listeningSince?: number;
  private listenedBeforeMs = 0;
  private restarts = 0;
  private retryTimer?: NodeJS.Timeout;
  /** Starting, scanning and connecting take turns, since a controller does one at a time. */
  private lastTurn: Promise<unknown> = Promise.resolve();

  /** A clock that runs only while the adapter really scans. */
  get listenedMs(): number {
    const now = performance.now();
    return this.listenedBeforeMs + (now - (this.listeningSince ?? now));
  }

  /** Keeps it running, and `status` current, until the returned function is called. */
  hold(): () => void {
    const hold = {};
    if (this.holds.add(hold).size === 1) this.adjust();
    return () => {
      if (this.holds.delete(hold) && this.holds.size === 0) this.adjust();
    };
  }

  /** Starts it if need be, waits until it has said how it is, and lets it go again. */
  async ask(timeoutMs = ANSWER_MS, signal?: AbortSignal): Promise<LinkStatus> {
    const release = this.hold();
    const asked = new AbortController();
    const settle = async (): Promise<LinkStatus> => {
      while (this.status.state === 'connecting') await once(this, 'status', { signal: asked.signal });
      return this.status;
    };
    try {
      return await within(settle(), { timeoutMs, signal }, NO_ANSWER);
    } catch {
      return { state: 'disconnected', detail: NO_ANSWER };
    } finally {
      asked.abort();
      release();
    }
  }

  /** Reports every advertisement, repeats included, until the returned function is called. Outlasts an outage. */
  scan(listener: (advertisement: Advertisement) => void): () => void {
    return this.addScanner((peripheral) => listener(advertisementOf(peripheral)));
  }

  /** `device` is an address or an advertised name. Scanning pauses meanwhile. The error names cause and fix. */
  async connect(
    device: string,
    { service, timeoutMs = TIMEOUT_MS, signal }: ConnectOptions,
  ): Promise<GattConnection> {
    const release = this.hold();
    let connection: GattConnection | undefined;
    try {
      const { state, detail } = await this.ask(timeoutMs, signal);
      if (state !== 'connected') throw new Error(detail);
      const peripheral = await this.find(device, timeoutMs, signal);
      connection = await this.takeTurn(async () => {
        await this.setScanning(false);
        await this.link(peripheral, device, timeoutMs, signal);
        return new GattConnection(peripheral, timeoutMs, this.hold());
      }).finally(() => this.adjust());
      await within(connection.discover(service), { timeoutMs: 3 * timeoutMs, signal }, 'Cancelled');
      return connection;
    } catch (error) {
      await connection?.close();
      throw error;
    } finally {
      release();
    }
  }

  private addScanner(scanner: (peripheral: Peripheral) => void): () => void {
    const release = this.hold();
    this.scanners.add(scanner);
    this.adjust();
    return () => {
      this.scanners.delete(scanner);
      release();
      this.adjust();
    };
  }

  private find(device: string, timeoutMs: number, signal?: AbortSignal): Promise<Peripheral> {
    let stop!: () => void;
    const found = new Promise<Peripheral>((resolve) => {
      stop = this.addScanner((peripheral) => {
        const { address, name } = advertisementOf(peripheral);
        if (address === device.toLowerCase() || name === device) resolve(peripheral);
      });
    });
    const late = `${device} is not advertising: check that it is on, in range, and not connected to a phone`;
    return within(found, { timeoutMs, signal }, late).finally(stop);
  }

  private async link(
    peripheral: Peripheral,
    device: string,
    timeoutMs: number,
    signal?: AbortSignal,
  ): Promise<void> {
    // noble's types leave out the options.
    const connect = peripheral.connectAsync.bind(peripheral) as (options: object) => Promise<void>;
    try {
      await within(connect({ mtu: WANTED_MTU }), { timeoutMs, signal }, 'no answer');
    } catch (error) {
      peripheral.cancelConnect();
      throw new Error(`Cannot connect to ${device} (${messageOf(error)}): move it closer, or restart it`, {
        cause: error,
      });
    }
  }

  private takeTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    const turn = this.lastTurn.then(work);
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }

  /** Brings the adapter in line with what its users want now. */
  private adjust(): void {
    this.takeTurn(async () => {
      if (this.holds.size === 0) return this.shutDown();
      if (!this.noble && !this.retryTimer) await this.startUp();
      await this.setScanning(this.scanners.size > 0);
    }).catch((error: unknown) => {
      this.announce({
        state: 'disconnected',
        detail: `Bluetooth failed: ${messageOf(error).split('\n')[0]}`,
      });
      this.restartLater();
    });
  }

  private async startUp(): Promise<void> {
    const noble = (this.noble = await startNoble());
    noble.on('stateChange', this.noteState).on('discover', this.report).on('scanStop', this.resumeScan);
    this.noteState(noble.state);
  }

  private shutDown(): void {
    this.dropNoble();
    this.restarts = 0;
    this.status = { state: 'connecting' };
  }

  private dropNoble(): void {
    clearTimeout(this.retryTimer);
    if (this.noble) stopNoble(this.noble);
    this.noble = this.retryTimer = undefined;
    this.noteNotScanning();
  }

  private restartLater(): void {
    this.retryTimer ??= setTimeout(
      () => {
        this.dropNoble();
        this.adjust();
      },
      backoffMs(++this.restarts, RESTART),
    );
  }

  private async setScanning(wanted: boolean): Promise<void> {
    const { noble } = this;
    if (noble?.state !== 'poweredOn' || wanted === this.scanning) return;
    this.noteNotScanning();
    this.scanning = wanted;
    const change = wanted ? noble.startScanningAsync([], true) : noble.stopScanningAsync();
    await within(change, { timeoutMs: COMMAND_MS }, 'the adapter does not answer');
    if (this.scanning) this.listeningSince = performance.now();
  }

  private noteNotScanning(): void {
    this.listenedBeforeMs = this.listenedMs;
    this.listeningSince = undefined;
    this.scanning = false;
  }

  /** Another program may end our scan, which would pass for an empty room. */
  private readonly resumeScan = (): void => {
    if (this.listeningSince === undefined) return;
    this.noteNotScanning();
    this.adjust();
  };

  private readonly noteState = (state: AdapterState): void => {
    this.noteNotScanning();
    if (state === 'unsupported') this.restartLater();
    if (state === 'poweredOn') {
      clearTimeout(this.retryTimer);
      this.retryTimer = undefined;
    }
    this.announce(statusOf(state));
    this.adjust();
  };

  private announce(status: LinkStatus): void {
    this.status = status;
    this.emit('status', status);
  }

  /** One scanner's mistake must not reach the others, or the bindings. */
  private readonly report = (peripheral: Peripheral): void => {
    for (const scanner of this.scanners) {
      try {
        scanner(peripheral);
      } catch (error) {
        this.emit('fault', error);
      }
    }
  };
}

export const bleAdapter = new BleAdapter().setMaxListeners(0);
