import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Advertisement } from '../../links/ble/adapter.js';
import type { Bluetooth, Gatt } from '../../links/ble/bluetooth.js';
import { compactUuid } from '../../links/ble/gatt.js';
import type { Characteristic, SimulatedPeripheral } from './peripheral.js';

const ADVERTISING_MS = 300;
const CONNECT_MS = 600;
const REQUEST_MS = 30;
const FADING_DB = 3;

class SimulatedGatt extends EventEmitter<{ lost: [] }> implements Gatt {
  private readonly subscribers = new Map<string, (value: Buffer) => void>();
  private isOpen = true;

  constructor(private readonly peripheral: SimulatedPeripheral) {
    super();
    peripheral.on('notify', this.pass).on('hangUp', this.lose).onConnect();
  }

  can(property: 'read' | 'notify', uuid: string): boolean {
    return Boolean(this.peripheral.characteristics[uuid]?.[property === 'read' ? 'read' : 'notifies']);
  }

  async read(uuid: string): Promise<Buffer> {
    return (await this.reach(uuid)).read!();
  }

  async write(uuid: string, value: Buffer): Promise<void> {
    (await this.reach(uuid)).write!(value);
  }

  async subscribe(uuid: string, listener: (value: Buffer) => void): Promise<void> {
    await this.reach(uuid);
    this.subscribers.set(uuid, listener);
  }

  close(): Promise<void> {
    this.isOpen = false;
    this.peripheral.off('notify', this.pass).off('hangUp', this.lose);
    return Promise.resolve();
  }

  private async reach(uuid: string): Promise<Characteristic> {
    await sleep(REQUEST_MS);
    const characteristic = this.peripheral.characteristics[uuid];
    if (this.isOpen && characteristic) return characteristic;
    throw new Error(
      this.isOpen ? `The device lacks the characteristic ${uuid}` : 'The device is disconnected',
    );
  }

  private readonly pass = (uuid: string, value: Buffer): void => this.subscribers.get(uuid)?.(value);

  private readonly lose = (): void => {
    void this.close();
    this.emit('lost');
  };
}

/** Stands in for the adapter and all below it, so that the demo needs none and touches no real device. */
export class SimulatedBluetooth extends EventEmitter<{ status: [] }> implements Bluetooth {
  readonly status = { state: 'connected' } as const;

  constructor(private readonly peripherals: SimulatedPeripheral[]) {
    super();
  }

  scan(listener: (advertisement: Advertisement) => void): () => void {
    const timer = setInterval(() => {
      for (const { spec, service, serviceData } of this.onAir()) {
        const rssi = (spec.rssi ?? -60) + Math.round(FADING_DB * (2 * Math.random() - 1));
        const { address, name } = spec;
        const serviceUuids = [compactUuid(service)];
        listener({
          address,
          addressType: 'public',
          connectable: true,
          name,
          rssi,
          serviceUuids,
          serviceData,
        });
      }
    }, ADVERTISING_MS);
    return () => clearInterval(timer);
  }

  async connect(address: string): Promise<Gatt> {
    await sleep(CONNECT_MS);
    const peripheral = this.onAir().find(({ spec }) => spec.address === address);
    if (!peripheral) throw new Error(`${address} is not advertising`);
    return new SimulatedGatt(peripheral);
  }

  private onAir(): SimulatedPeripheral[] {
    return this.peripherals.filter(({ advertising }) => advertising);
  }
}
