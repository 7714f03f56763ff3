// The radio's side of the companion protocol, written apart from the gateway's parser.
import { hash } from 'node:crypto';
import type { Place } from '../../model/geo.js';

/** A number is one byte, and may be negative. */
export function bytes(...parts: (number | string | Buffer)[]): Buffer {
  return Buffer.concat(parts.map((part) => (typeof part === 'number' ? Buffer.of(part) : Buffer.from(part))));
}

export function littleEndian(value: number, size = 4): Buffer {
  return Buffer.from(Array.from({ length: size }, (_, index) => Math.round(value) >> (8 * index)));
}

export function padded(content: string | Buffer, size: number): Buffer {
  return Buffer.concat([Buffer.from(content)], size);
}

export function coordinates({ lat, lon }: Place = { lat: 0, lon: 0 }): Buffer {
  return bytes(littleEndian(lat * 1e6), littleEndian(lon * 1e6));
}

export const sha256 = (...parts: (number | string | Buffer)[]): Buffer =>
  hash('sha256', bytes(...parts), 'buffer');

const bigEndian = (value: number, size: number): Buffer => littleEndian(value, size).reverse();

/** Cayenne LPP records. */
export const lpp = {
  voltage: (channel: number, volts: number) => bytes(channel, 116, bigEndian(volts * 100, 2)),
  temperature: (channel: number, celsius: number) => bytes(channel, 103, bigEndian(celsius * 10, 2)),
  humidity: (channel: number, percent: number) => bytes(channel, 104, bigEndian(percent * 2, 1)),
  pressure: (channel: number, hPa: number) => bytes(channel, 115, bigEndian(hPa * 10, 2)),
  gps: (channel: number, { lat, lon }: Place, altitudeM: number) =>
    bytes(channel, 136, bigEndian(lat * 1e4, 3), bigEndian(lon * 1e4, 3), bigEndian(altitudeM * 100, 3)),
};
