import assert from 'node:assert/strict';
import fc from 'fast-check';
import { InputError } from '../../../runtime/model/errors.js';
import { Observation } from '../../../runtime/model/observation.js';
import { checker } from '../../../runtime/model/schema.js';
import { encodeFrame } from '../../../runtime/protocols/cbor/encode.js';
import { holds } from '../../support/property.js';
import { cbor, frame, hex, interpret, map, parse, withValue } from './frames.js';

const check = checker(Observation);
const text = fc.string({ unit: 'binary', maxLength: 40 });
const id = fc.string({ unit: 'binary', minLength: 1, maxLength: 20 });

const value = fc.oneof(
  fc.maxSafeInteger(),
  fc.double({ min: 1e-9, max: 1e9, noNaN: true }),
  fc.boolean(),
  text,
  fc.array(fc.integer(), { maxLength: 3 }),
);
const channel = fc.record({ cid: id, unit: text, val: value, q: fc.nat(), t_up_ms: fc.nat(60_000) });
const telemetry = fc.record({
  type: fc.constant('telemetry' as const),
  nid: id,
  seq: fc.maxSafeNat(),
  t_up_ms: fc.integer({ min: 60_000, max: 90_000 }),
  sensors: fc.array(fc.record({ sid: id, chans: fc.array(channel, { maxLength: 4 }) }), { maxLength: 3 }),
});
const encoding = fc.constantFrom('cbor' as const, 'json' as const);

function isRefusedOrSound(payload) {
  try {
    parse(payload);
  } catch (error) {
    assert.ok(error instanceof InputError, error as Error);
    return;
  }
  assert.doesNotThrow(() => JSON.stringify(parse(payload)));
  for (const observation of interpret(payload).observations) check(observation, 'observation');
}

/** Writes text and nested lists in any of the forms that CBOR allows for them, as `choose` decides. */
function spell(item, choose) {
  const head = (major, length) => {
    const size = 2 ** choose(4);
    return ((major << 5) + 24 + Math.log2(size)).toString(16) + length.toString(16).padStart(2 * size, '0');
  };
  const string = (part) => head(3, Buffer.byteLength(part)) + Buffer.from(part).toString('hex');
  const tag = ['', 'd9d9f7', 'd81c'][choose(3)];
  if (typeof item === 'string')
    return tag + (choose(2) ? string(item) : `7f${[...item].map(string).join('')}ff`);
  const content = item.map((child) => spell(child, choose)).join('');
  return tag + (choose(2) ? head(4, item.length) + content : `9f${content}ff`);
}

describe('CBOR sensors: properties', () => {
  it('reads back what it encodes, in either encoding', () =>
    holds(
      fc.property(telemetry, encoding, (sent, form) => {
        const { sensors, ...envelope } = sent;
        const samples = sensors.flatMap(({ sid, chans }) =>
          chans.map(({ t_up_ms, ...sample }) => ({ sid, ...sample, age_ms: sent.t_up_ms - t_up_ms })),
        );
        const { payload } = encodeFrame(sent, form);
        assert.deepEqual(parse(payload), { ok: true, encoding: form, ...envelope, samples });
        const stored = interpret(payload).observations.flatMap(({ values }) => Object.values(values));
        assert.equal(stored.length, samples.length);
      }),
    ));

  it('reads every spelling of a value alike', () =>
    holds(
      fc.property(fc.array(fc.oneof(text, fc.array(text, { maxLength: 3 }))), fc.gen(), (item, generate) => {
        const spelt = spell(item, (count) => generate(fc.nat, count - 1));
        assert.deepEqual(parse(withValue(spelt)).samples[0].val, item);
      }),
    ));

  it('calls every truncated frame malformed', () =>
    holds(
      fc.property(telemetry, encoding, fc.nat(), (sent, form, cut) => {
        const { payload } = encodeFrame(sent, form);
        assert.throws(() => parse(payload.subarray(0, cut % payload.length)), { code: 'malformed' });
      }),
    ));

  it('refuses a damaged frame, or gives valid observations', () =>
    holds(
      fc.property(telemetry, encoding, fc.nat(), fc.nat(255), (sent, form, place, byte) => {
        const { payload } = encodeFrame(sent, form);
        payload[place % payload.length] = byte;
        isRefusedOrSound(payload);
      }),
    ));

  it('does the same for random bytes, alone or as a value', () =>
    holds(
      fc.property(fc.uint8Array({ maxLength: 6 }), (bytes) => {
        const noise = Buffer.from(bytes).toString('hex');
        [hex(noise), withValue(noise)].forEach(isRefusedOrSound);
      }),
      2000,
    ));

  it('does the same for a value of any type under any key', () => {
    const anything = fc.anything({
      withBigInt: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      maxDepth: 2,
    });
    const key = fc.constantFrom(0, 2, 3, 4, 5, 10, 11, 20, 21, 22, 23, 30, 31, 32, 40, 41, 42, 43, 44);
    return holds(
      fc.property(
        fc.integer({ min: 1, max: 4 }),
        key,
        fc.nat(4),
        anything,
        (type, frameKey, channelKey, odd) => {
          const sensors = [map({ 0: 's', 2: [map({ 0: 'c', [channelKey]: odd })] })];
          [frame({ 1: type, [frameKey]: odd }), frame({ 10: sensors }), cbor(odd)].forEach(isRefusedOrSound);
        },
      ),
    );
  });
});
