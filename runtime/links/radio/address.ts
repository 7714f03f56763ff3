import { InputError } from '../../model/errors.js';

/** Lower-case hex, as `lsusb` prints it. */
export interface UsbIdentity {
  vendorId: string;
  productId: string;
  serialNumber?: string;
}

export type SerialAddress = { kind: 'serial'; baudRate?: number } & ({ path: string } | { usb: UsbIdentity });
export type TcpAddress = { kind: 'tcp'; host: string; port?: number };
/** `device` is an address or an advertised name. */
export type BleAddress = { kind: 'ble'; device: string };
export type RadioAddress = SerialAddress | TcpAddress | BleAddress;

const MAX_ADDRESS_LENGTH = 200;
const BAUD_RATES = { min: 50, max: 4_000_000 };
const MAC = /^[\da-f]{2}([:-][\da-f]{2}){5}$/i;

function refuse(message: string): never {
  throw new InputError('invalid', message);
}

function parseTcp(rest: string): TcpAddress {
  const [, host, port] = /^(\[[\da-f:.]+\]|[\w.-]+)(?::(\d+))?\/?$/i.exec(rest) ?? [];
  if (!host) refuse('A network address looks like tcp://192.168.1.20 or tcp://radio.local:4403');
  if (port && (Number(port) < 1 || Number(port) > 65535)) refuse('A TCP port is from 1 to 65535');
  return {
    kind: 'tcp',
    host: host.replace(/^\[|\]$/g, '').toLowerCase(),
    port: port ? Number(port) : undefined,
  };
}

function parseBle(device: string): BleAddress {
  if (!device) refuse("A Bluetooth address is ble:// and then the radio's address or name");
  return { kind: 'ble', device: MAC.test(device) ? device.replaceAll('-', ':').toLowerCase() : device };
}

function parseUsb(rest: string): UsbIdentity {
  const [, vendorId, productId, serialNumber] = /^([\da-f]{4}):([\da-f]{4})(?::(.+))?$/i.exec(rest) ?? [];
  if (!vendorId || !productId) refuse('A USB address looks like usb:10c4:ea60 or usb:10c4:ea60:SERIAL');
  return { vendorId: vendorId.toLowerCase(), productId: productId.toLowerCase(), serialNumber };
}

function parseBaud(option: string): number {
  const baudRate = Number(/^baud=(\d+)$/i.exec(option)?.[1]);
  if (baudRate >= BAUD_RATES.min && baudRate <= BAUD_RATES.max) return baudRate;
  refuse(`A serial port's only option is its speed, from ${BAUD_RATES.min} to ${BAUD_RATES.max}: ?baud=9600`);
}

function parseSerial(text: string): SerialAddress {
  const [, port = '', option] = /^([^?]*)(?:\?(.*))?$/.exec(text) ?? [];
  const serial = { kind: 'serial', baudRate: option === undefined ? undefined : parseBaud(option) } as const;
  if (/^usb:/i.test(port)) return { ...serial, usb: parseUsb(port.slice('usb:'.length)) };
  if (/^COM\d+$/i.test(port)) return { ...serial, path: port.toUpperCase() };
  if (/^\/[^/]/.test(port)) return { ...serial, path: port };
  refuse('An address looks like /dev/ttyUSB0, COM3, usb:10c4:ea60, tcp://192.168.1.20 or ble://NAME');
}

export function parseAddress(given: string): RadioAddress {
  const text = given.trim();
  if (text.length > MAX_ADDRESS_LENGTH || /[\p{Cc}\p{Zl}\p{Zp}]/u.test(text))
    refuse(`An address is one line of at most ${MAX_ADDRESS_LENGTH} characters`);
  if (/^tcp:\/\//i.test(text)) return parseTcp(text.slice('tcp://'.length));
  if (/^ble:\/\//i.test(text)) return parseBle(text.slice('ble://'.length));
  return parseSerial(text);
}

export function usbAddress({ vendorId, productId, serialNumber }: UsbIdentity): string {
  return ['usb', vendorId, productId, serialNumber].filter(Boolean).join(':');
}

/** The address in its one spelling, without the baud rate. */
export function placeOf(address: RadioAddress): string {
  if (address.kind === 'serial') return 'path' in address ? address.path : usbAddress(address.usb);
  if (address.kind === 'ble') return `ble://${address.device}`;
  const host = address.host.includes(':') ? `[${address.host}]` : address.host;
  return `tcp://${host}${address.port ? `:${address.port}` : ''}`;
}
