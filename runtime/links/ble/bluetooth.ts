import type { LinkStatus } from '../link.js';
import type { Advertisement, ConnectOptions } from './adapter.js';
import type { GattConnection } from './gatt.js';

export type Gatt = Pick<GattConnection, 'can' | 'read' | 'write' | 'subscribe' | 'close'> & {
  once(event: 'lost', listener: () => void): unknown;
};

/** What the adapter offers, for a user that the demo gives simulated devices instead. */
export interface Bluetooth {
  readonly status: LinkStatus;
  on(event: 'status', listener: () => void): unknown;
  off(event: 'status', listener: () => void): unknown;
  scan(listener: (advertisement: Advertisement) => void): () => void;
  connect(device: string, options: ConnectOptions): Promise<Gatt>;
}
