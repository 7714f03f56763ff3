import { usbAddress } from './address.js';
import type { SerialPortInfo } from './serial-ports.js';

export interface PortChoice {
  path: string;
  title?: string;
  /** The USB identity where that tells the port from all others, since it also survives a reboot. Else the path. */
  address: string;
}

/** What a person is offered, USB devices first. */
export function portChoices(ports: SerialPortInfo[]): PortChoice[] {
  const identities = ports.map(({ usb }) => usb?.serialNumber && usbAddress(usb));
  const isUnique = (identity: string): boolean =>
    identities.indexOf(identity) === identities.lastIndexOf(identity);
  return ports
    .toSorted(
      (a, b) => Number(!a.usb) - Number(!b.usb) || a.path.localeCompare(b.path, 'en', { numeric: true }),
    )
    .map(({ path, title, usb }) => ({
      path,
      title,
      address: usb?.serialNumber && isUnique(usbAddress(usb)) ? usbAddress(usb) : path,
    }));
}
