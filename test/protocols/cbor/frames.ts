import { Encoder } from 'cbor-x';
import { CborDecoder } from '../../../runtime/protocols/cbor/decoder.js';

export const NOW = Date.UTC(2026, 4, 17, 9, 30);

const encoder = new Encoder({
  useRecords: false,
  mapsAsObjects: false,
  tagUint8Array: false,
  variableMapSize: true,
});

export const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

export const cbor = (value) => encoder.encode(value);

/** A map with integer keys, from an object literal. */
export const map = (fields) => new Map(Object.entries(fields).map(([key, value]) => [Number(key), value]));

/** Telemetry of node `n`, unless `fields` says otherwise. */
export const frame = (fields) => cbor(map({ 0: 1, 1: 1, 2: 'n', 3: 1, 4: 1000, ...fields }));

/** Telemetry with these channels on sensor `s`. */
export const withChannels = (channels, fields = {}) =>
  frame({ 10: [map({ 0: 's', 2: channels.map(map) })], ...fields });

/** Telemetry whose one value, `s.c`, is these very bytes. The value is at the sixth level of nesting. */
export const withValue = (valueHex) => hex(`a3 0101 02616e 0a 81 a2 006173 02 81 a2 006163 02 ${valueHex}`);

export const parse = (payload, topic?): any => new CborDecoder().parse({ payload, topic, time: NOW });

export function interpret(payload, { decoder = new CborDecoder(), ...rest }: any = {}): any {
  const received = { payload, time: NOW, ...rest };
  return decoder.interpret(decoder.parse(received), received);
}
