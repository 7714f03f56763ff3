import { EventEmitter } from 'node:events';

/** What it has decides its properties. One that throws refuses the request. */
export interface Characteristic {
  read?: () => Buffer;
  write?: (value: Buffer) => void;
  notifies?: boolean;
}

export interface PeripheralSpec {
  address: string;
  name?: string;
  rssi?: number;
  canJoin(ssid: string, password: string): boolean;
  /** How long it takes to join, or to fail to. */
  joinMs?: number;
}

/** A simulated Bluetooth LE device. The demo reaches it directly, and the tests through noble. */
export abstract class SimulatedPeripheral<Spec extends PeripheralSpec = PeripheralSpec> extends EventEmitter<{
  notify: [uuid: string, value: Buffer];
  hangUp: [];
}> {
  /** False while it is off the air, when it neither advertises nor takes a connection. */
  advertising = true;
  abstract readonly service: string;
  abstract readonly characteristics: Record<string, Characteristic>;

  constructor(readonly spec: Spec) {
    super();
  }

  get serviceData(): { uuid: string; data: Buffer }[] {
    return [];
  }

  onConnect(): void {}

  protected goOffAir(): void {
    this.advertising = false;
    this.emit('hangUp');
  }

  /** A simulated device keeps no process alive. */
  protected after(delayMs: number, act: () => void): void {
    setTimeout(act, delayMs).unref();
  }
}
