import { messageOf } from '../../model/errors.js';
import type { BleProfile } from '../../model/radio.js';
import { bleAdapter } from '../ble/adapter.js';
import { PAIRING_HINT } from '../ble/causes.js';
import type { GattConnection } from '../ble/gatt.js';
import type { Dial, Transport, TransportListener } from './transport.js';

/** Below this, the two ends never raised it from the minimum of 23. */
const USABLE_MTU = 100;

class BleTransport implements Transport {
  readonly isStream = false;
  readonly device: string;
  private listener?: TransportListener;
  private paused = false;
  private draining = false;
  private mayHaveMore = false;

  constructor(
    private readonly gatt: GattConnection,
    private readonly profile: BleProfile,
  ) {
    this.device = `ble://${gatt.address}`;
  }

  async subscribe(): Promise<void> {
    const { notify, drain } = this.profile;
    await this.gatt.subscribe(notify, (value) => (drain ? this.drain() : this.listener?.data(value)));
    const { mtu = USABLE_MTU } = this.gatt;
    if (!drain && mtu < USABLE_MTU)
      throw new Error(
        `The link would cut messages short (MTU ${mtu}): use an adapter of Bluetooth 4.2 or later`,
      );
  }

  listen(listener: TransportListener): void {
    this.listener = listener;
    this.gatt.on('lost', () =>
      listener.lost(`The Bluetooth link dropped: check the radio's range and power; ${PAIRING_HINT}`),
    );
  }

  async write(message: Buffer): Promise<void> {
    await this.gatt.write(this.profile.write, message);
    // The firmware does not announce every answer.
    this.drain();
  }

  /** Notifications cannot be held back, but they come no faster than the mesh. */
  setPaused(paused: boolean): void {
    this.paused = paused;
    this.drain();
  }

  close(): Promise<void> {
    this.paused = true;
    return this.gatt.close();
  }

  private drain(): void {
    const { drain } = this.profile;
    this.mayHaveMore = true;
    if (!drain || this.draining) return;
    this.draining = true;
    this.readUntilEmpty(drain).catch((error: unknown) => this.listener?.lost(messageOf(error)));
  }

  private async readUntilEmpty(uuid: string): Promise<void> {
    while (this.mayHaveMore && this.listener && !this.paused) {
      this.mayHaveMore = false;
      const message = await this.gatt.read(uuid);
      if (message.length === 0) continue;
      this.mayHaveMore = true;
      this.listener.data(message);
    }
    this.draining = false;
  }
}

export function bleDial(device: string, profile: BleProfile, timeoutMs: number): Dial {
  let holding = false;
  return async (signal) => {
    // Held between attempts too, since each start resets the controller.
    if (!holding && !signal.aborted) signal.addEventListener('abort', bleAdapter.hold(), { once: true });
    holding = true;
    const gatt = await bleAdapter.connect(device, { service: profile.service, timeoutMs, signal });
    const transport = new BleTransport(gatt, profile);
    const close = (): void => void gatt.close();
    signal.addEventListener('abort', close);
    try {
      await transport.subscribe();
      return transport;
    } catch (error) {
      await gatt.close();
      throw error;
    } finally {
      signal.removeEventListener('abort', close);
    }
  };
}
