import { realpath } from 'node:fs/promises';
import { type SerialAddress, usbAddress, type UsbIdentity } from './address.js';
import type { ListPorts, SerialPortInfo } from './serial-ports.js';
import { heldDevices } from './transport.js';

/** Cheap bridge chips have no serial number, or all have 0001. */
const isGeneric = ({ serialNumber = '' }: UsbIdentity): boolean => /^0*1?$/.test(serialNumber);

const isSame = ({ usb }: SerialPortInfo, other: UsbIdentity): boolean =>
  usb !== undefined && usbAddress(usb) === usbAddress(other);

function fits({ usb }: SerialPortInfo, wanted: UsbIdentity): boolean {
  return (
    usb?.vendorId === wanted.vendorId &&
    usb.productId === wanted.productId &&
    (!wanted.serialNumber || usb.serialNumber === wanted.serialNumber)
  );
}

function notPluggedIn(usb: UsbIdentity, others: string[]): Error {
  const besides = others.length > 0 ? `, and another radio is on ${others.join(' and ')}` : '';
  return new Error(`${usbAddress(usb)} is not plugged in${besides}: check its cable`);
}

/**
 * Says which port an address means now. A USB device comes back from a replug under any free name, so one that was
 * given by its path is from then on known by its USB identity, and among twins by the radio's own.
 */
export class PortFinder {
  private ports: SerialPortInfo[] = [];
  private known?: { usb: UsbIdentity; path: string; self?: string };
  /** Ports that look like ours and are not: they were there beside it, or another radio has answered on them. */
  private readonly twins = new Map<string, 'presumed' | 'proved'>();
  /** The last port that was tried in vain. */
  private tried?: string;

  constructor(
    private readonly address: SerialAddress,
    private readonly listPorts: ListPorts,
  ) {}

  /** The port's real path. */
  async find(): Promise<string> {
    this.ports = await this.listPorts();
    const { address } = this;
    return (this.tried = 'usb' in address ? this.byIdentity(address.usb) : await this.byPath(address.path));
  }

  /** A radio has answered on the port. Returns why it is not the one that was meant, if it is not. */
  accept(path: string, self: string | undefined): string | undefined {
    const { known, twins } = this;
    const usb = this.ports.find((port) => port.path === path)?.usb;
    if (!usb || 'usb' in this.address) return undefined;
    if (known && known.self !== self && (isGeneric(usb) || twins.size > 0)) {
      // They have changed places, so ours may be on any of the others.
      for (const [twin, evidence] of twins) if (evidence === 'presumed') twins.delete(twin);
      twins.set(path, 'proved');
      return `${path} is now another radio: plug ${known.self} in again, or restart the gateway to accept it`;
    }
    this.known = { usb, path, self };
    this.tried = undefined;
    for (const twin of this.pathsOf(usb)) if (twin !== path) twins.set(twin, 'presumed');
    return undefined;
  }

  private pathsOf(usb: UsbIdentity): string[] {
    return this.ports.filter((port) => isSame(port, usb)).map(({ path }) => path);
  }

  private byIdentity(usb: UsbIdentity): string {
    const paths = this.ports.filter((port) => fits(port, usb)).map(({ path }) => path);
    const [free, ...more] = paths.filter((path) => !heldDevices.has(path));
    if (!free) throw notPluggedIn(usb, paths);
    if (more.length === 0) return free;
    throw new Error(
      `${[free, ...more].join(' and ')} are all ${usbAddress(usb)}: give a serial number, or a path under /dev/serial/by-path`,
    );
  }

  private async byPath(givenPath: string): Promise<string> {
    const { known, twins } = this;
    const path = await realpath(givenPath).catch(() => undefined);
    if (!known) return path ?? givenPath;
    const alike = this.pathsOf(known.usb);
    for (const twin of twins.keys()) if (!alike.includes(twin)) twins.delete(twin);
    const free = alike.filter((port) => !heldDevices.has(port) && !twins.has(port));
    // Twins that have changed places may speak different protocols, so each gets its turn.
    const turn = this.tried ? free.indexOf(this.tried) + 1 : Math.max(0, free.indexOf(path ?? known.path));
    if (free.length > 0) return free[turn % free.length]!;
    if (!path) throw notPluggedIn(known.usb, alike);
    throw new Error(
      `${givenPath} is now another device: plug ${usbAddress(known.usb)} in again, or restart the gateway to accept it`,
    );
  }
}
