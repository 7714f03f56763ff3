import { readdir, readFile, realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { UsbIdentity } from './address.js';

export interface SerialPortInfo {
  path: string;
  usb?: UsbIdentity;
  /** What the device calls itself. */
  title?: string;
}

export type ListPorts = () => Promise<SerialPortInfo[]>;

/** A USB device's folder is one level above a modem's interface, and two above a bridge chip's port. */
const USB_LEVELS = 3;

const attribute = (folder: string, name: string): Promise<string | undefined> =>
  readFile(join(folder, name), 'utf8').then(
    (text) => text.trim() || undefined,
    () => undefined,
  );

async function usbAbove(device: string): Promise<Omit<SerialPortInfo, 'path'>> {
  for (let level = 0, folder = device; level < USB_LEVELS; level++, folder = dirname(folder)) {
    const [vendorId, productId, serialNumber, maker, product] = await Promise.all(
      ['idVendor', 'idProduct', 'serial', 'manufacturer', 'product'].map((name) => attribute(folder, name)),
    );
    if (vendorId && productId)
      return { usb: { vendorId, productId, serialNumber }, title: [maker, product].join(' ').trim() };
  }
  return {};
}

/** serialport's own listing runs udevadm, which containers lack, and leaves out the product's name. */
export async function listLinuxPorts(root = '/'): Promise<SerialPortInfo[]> {
  const ttys = join(root, 'sys/class/tty');
  const ports: SerialPortInfo[] = [];
  for (const name of await readdir(ttys).catch(() => [])) {
    const device = await realpath(join(ttys, name, 'device')).catch(() => undefined);
    // A terminal has no device, and type 0 is a placeholder with no hardware behind it.
    if (!device || (await attribute(join(ttys, name), 'type')) === '0') continue;
    ports.push({ path: join(root, 'dev', name), ...(await usbAbove(device)) });
  }
  return ports;
}

export async function listSerialPorts(): Promise<SerialPortInfo[]> {
  if (process.platform === 'linux') return listLinuxPorts();
  const { SerialPort } = await import('serialport');
  return (await SerialPort.list()).map(({ path, vendorId, productId, serialNumber, manufacturer }) => ({
    path,
    title: manufacturer,
    usb:
      vendorId && productId
        ? { vendorId: vendorId.toLowerCase(), productId: productId.toLowerCase(), serialNumber }
        : undefined,
  }));
}
