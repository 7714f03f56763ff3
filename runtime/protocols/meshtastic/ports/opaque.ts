// Payloads that are passed on unread.
import { addresseeOf } from '../address.js';
import { isRecord } from '../protobuf/from-json.js';
import { type Context, type Details, event, type Fact, type Port } from './port.js';

export function hexOf(base64: string): string {
  return Buffer.from(base64, 'base64').toString('hex');
}

export function portData({ packet: { portnum, to } }: Context, details: Details): Fact {
  return event(`port/${portnum}`, 'port.data', 'info', { port: portnum, to: addresseeOf(to), ...details });
}

export const opaque: Port<{ payload: string }> = {
  decode: (bytes) => ({ payload: bytes.toString('base64') }),
  facts: ({ payload }, context) => [portData(context, { hex: hexOf(payload) })],
  /** Remote hardware is the only such port that has a JSON form. */
  jsonFacts(payload, context) {
    if (!isRecord(payload)) return [];
    const bits = (value: unknown): number | undefined => (Number.isFinite(value) ? Number(value) : undefined);
    return [portData(context, { gpioValue: bits(payload.gpio_value), gpioMask: bits(payload.gpio_mask) })];
  },
};

/** Remote administration carries keys and passwords, so only its size is kept. */
export const admin: Port<{ length: number }> = {
  decode: ({ length }) => ({ length }),
  facts: ({ length }, context) => [portData(context, { length })],
};
