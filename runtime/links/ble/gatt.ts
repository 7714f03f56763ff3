import { EventEmitter } from 'node:events';
import type { Characteristic, Peripheral } from '@stoprocent/noble';
import { InputError, messageOf } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { PAIRING_HINT } from './causes.js';
import { within } from './deadline.js';

const CLOSE_MS = 2 * SECOND;

/** As noble spells it. */
export const compactUuid = (uuid: string): string => uuid.replaceAll('-', '').toLowerCase();

/** One service of a connected device. Requests run one at a time, and each has a deadline. */
export class GattConnection extends EventEmitter<{ lost: [] }> {
  private characteristics: Characteristic[] = [];
  private lastRequest: Promise<unknown> = Promise.resolve();
  private readonly ended = new AbortController();

  constructor(
    private readonly peripheral: Peripheral,
    private readonly timeoutMs: number,
    onEnd: () => void,
  ) {
    super();
    this.ended.signal.addEventListener('abort', onEnd);
    peripheral.once('disconnect', this.lose);
  }

  /** macOS hides addresses, and gives an id of its own. */
  get address(): string {
    return this.peripheral.address || this.peripheral.id;
  }

  /** What the two ends agreed on, where the system tells. A notification holds three bytes fewer. */
  get mtu(): number | undefined {
    return this.peripheral.mtu ?? undefined;
  }

  async discover(serviceUuid: string): Promise<void> {
    const services = await this.request(() =>
      this.peripheral.discoverServicesAsync([compactUuid(serviceUuid)]),
    );
    const service = services.find(({ uuid }) => uuid === compactUuid(serviceUuid));
    if (!service) throw this.lacks('service', serviceUuid);
    this.characteristics = await this.request(() => service.discoverCharacteristicsAsync([]));
  }

  can(property: 'read' | 'notify', wanted: string): boolean {
    return this.characteristics.some(
      ({ uuid, properties }) => uuid === compactUuid(wanted) && properties.includes(property),
    );
  }

  async read(uuid: string): Promise<Buffer> {
    const characteristic = this.find(uuid);
    return this.request(() => characteristic.readAsync());
  }

  /** Acknowledged, if the characteristic allows that. */
  async write(uuid: string, value: Buffer): Promise<void> {
    const characteristic = this.find(uuid);
    await this.request(() => characteristic.writeAsync(value, !characteristic.properties.includes('write')));
  }

  async subscribe(uuid: string, listener: (value: Buffer) => void): Promise<void> {
    const characteristic = this.find(uuid);
    characteristic.on('data', (value: Buffer, isNotification: boolean) => isNotification && listener(value));
    await this.request(() => characteristic.subscribeAsync());
  }

  /** Never rejects. */
  async close(): Promise<void> {
    this.peripheral.off('disconnect', this.lose);
    if (this.peripheral.state === 'connected')
      await within(this.peripheral.disconnectAsync(), { timeoutMs: CLOSE_MS }, '').catch(() => undefined);
    this.ended.abort();
  }

  private readonly lose = (): void => {
    this.emit('lost');
    this.ended.abort();
  };

  private find(wanted: string): Characteristic {
    const characteristic = this.characteristics.find(({ uuid }) => uuid === compactUuid(wanted));
    if (characteristic) return characteristic;
    throw this.lacks('characteristic', wanted);
  }

  private lacks(noun: string, uuid: string): Error {
    return new InputError(
      'unsupported',
      `${this.address} lacks the ${noun} ${uuid}: check the protocol and its firmware`,
    );
  }

  private request<Value>(ask: () => Promise<Value>): Promise<Value> {
    const { signal } = this.ended;
    const answer = this.lastRequest.then(async () => {
      try {
        if (signal.aborted) throw new Error('disconnected');
        return await within(ask(), { timeoutMs: this.timeoutMs, signal }, 'no answer');
      } catch (error) {
        throw new Error(`${this.address} failed a request (${messageOf(error)}): ${PAIRING_HINT}`, {
          cause: error,
        });
      }
    });
    this.lastRequest = answer.catch(() => undefined);
    return answer;
  }
}
