import { realpath } from 'node:fs/promises';
import { type SerialAddress, usbAddress, type UsbIdentity } from './address.js';
import type { ListPorts, SerialPortInfo } from './serial-ports.js';
import { heldDevices } from './transport.js';

function isA({ usb }: SerialPortInfo, wanted: UsbIdentity): boolean {
  return (
    usb?.vendorId === wanted.vendorId &&
    usb.productId === wanted.productId &&
    (!wanted.serialNumber || usb.serialNumber === wanted.serialNumber)
  );
}

const isSame = ({ usb }: SerialPortInfo, other: UsbIdentity): boolean =>
  usb !== undefined && usbAddress(usb) === usbAddress(other);

/**
 * Says which port an address means now. A USB device comes back from a replug under any free name, so one that was
 * given by its path is from then on known by its identity.
 */
export class PortFinder {
  private known?: { usb: UsbIdentity; path: string };
  /** Ports that looked just like ours while ours was there too. Cheap bridge chips have no serial number, or all one. */
  private twins = new Set<string>();

  constructor(
    private readonly address: SerialAddress,
    private readonly listPorts: ListPorts,
  ) {}

  /** The port's real path. */
  async find(): Promise<string> {
    const { address, known } = this;
    const ports = await this.listPorts();
    if ('usb' in address)
      return this.choose(
        ports.filter((port) => isA(port, address.usb)),
        address.usb,
      );

    const path = await realpath(address.path).catch(() => undefined);
    if (!known) return path ?? address.path;
    const alike = ports.filter((port) => isSame(port, known.usb));
    if (alike.length === 0 && path)
      throw new Error(
        `${address.path} is now another device: plug ${usbAddress(known.usb)} in again, or restart the gateway to accept it`,
      );
    return this.choose(alike, known.usb, path);
  }

  /** The radio has answered on this port, so it is the one that was meant. */
  async confirm(path: string): Promise<void> {
    const ports = await this.listPorts();
    const usb = ports.find((port) => port.path === path)?.usb;
    if (!usb) return;
    this.known = { usb, path };
    this.twins = new Set(ports.filter((port) => isSame(port, usb)).map((port) => port.path));
    this.twins.delete(path);
  }

  private choose(alike: SerialPortInfo[], usb: UsbIdentity, givenPath?: string): string {
    const paths = alike.map(({ path }) => path);
    this.twins = new Set(paths.filter((path) => this.twins.has(path)));
    const free = paths.filter((path) => !heldDevices.has(path) && !this.twins.has(path));
    const usual = free.find((path) => path === this.known?.path) ?? free.find((path) => path === givenPath);
    if (usual) return usual;
    if (free.length === 1) return free[0]!;
    if (free.length > 1)
      throw new Error(
        `${free.join(' and ')} are all ${usbAddress(usb)}: give a serial number, or a path under /dev/serial/by-path`,
      );
    const others = paths.length > 0 ? `, and ${paths.join(' and ')} is another radio` : '';
    throw new Error(`${usbAddress(usb)} is not plugged in${others}: check its cable`);
  }
}
