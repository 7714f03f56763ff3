import assert from 'node:assert/strict';
import fc from 'fast-check';
import { InputError } from '../../runtime/model/errors.js';
import { parseDuration, parseSpeed } from '../../runtime/cli/captures/arguments.js';
import { formatRecord, parseRecord } from '../../runtime/cli/captures/record.js';
import { holds } from '../support/property.js';

const read = (fields) => parseRecord(JSON.stringify(fields));

describe('a line of a capture', () => {
  it('reads back as it was written', () =>
    holds(
      fc.property(
        fc.integer({ min: 1e12, max: 4e12 }),
        fc.string({ unit: 'binary', minLength: 1 }),
        fc.uint8Array(),
        (time, topic, bytes) => {
          const payload = Buffer.from(bytes);
          assert.deepEqual(parseRecord(formatRecord(time, topic, payload)), {
            time,
            topic,
            payload,
            key: undefined,
          });
        },
      ),
    ));

  it('holds hex in any usual layout, or text', () => {
    const layouts = ['4a4b', ' 4A 4B ', '4a:4b', '4A-4B', '0x4a4b', '0x4A, 0x4B'].map((payloadHex) => ({
      payloadHex,
    }));
    for (const fields of [...layouts, { payloadText: 'JK', time: null }, { line: 'JK' }])
      assert.equal(String(read(fields).payload), 'JK');
  });

  it('holds a time as a number or in ISO 8601', () => {
    const expected = Date.UTC(2026, 4, 17, 9, 30);
    const spellings = ['2026-05-17T09:30Z', '2026-05-17 12:30:00+03', '2026-05-17T12:30:00.0000000+0300'];
    for (const time of [expected, expected + 0.2, String(expected), ...spellings])
      assert.equal(read({ time, line: '' }).time, expected);
    assert.equal(
      read({ time: '2026-05-17T09:30:00', line: '' }).time,
      new Date(2026, 4, 17, 9, 30).getTime(),
    );
  });

  it('is refused with the name of the field at fault', () => {
    const faults = {
      payloadHex: ['abc', 'a b', 'zz', 12],
      time: [-1, 1e16, 1779010200.5, '05/06/2026', '2026-02-30T00:00Z', '2026-05-17T25:00Z', true],
      topic: [7],
    };
    for (const [name, values] of Object.entries(faults))
      for (const value of values)
        assert.throws(() => read({ line: '', [name]: value }), {
          code: 'bad_line',
          message: new RegExp(`^"${name}"`),
        });
    assert.throws(() => read({ topic: 'a' }), /no "payloadHex"/);
  });

  it('is a record or an input error, whatever its fields hold', () =>
    holds(
      fc.property(
        fc.dictionary(fc.constantFrom('time', 'topic', 'key', 'payloadHex', 'line'), fc.jsonValue()),
        (fields) => {
          try {
            return Buffer.isBuffer(read(fields).payload);
          } catch (error) {
            return error instanceof InputError;
          }
        },
      ),
    ));
});

describe('flags of capture and replay', () => {
  it('take durations', () => {
    assert.deepEqual(['250ms', '30', '1.5m', '2h'].map(parseDuration), [250, 30_000, 90_000, 7_200_000]);
    for (const text of ['0', '-1', 'soon', '30d']) assert.throws(() => parseDuration(text), /such as/);
  });

  it('take speeds', () => {
    assert.deepEqual(['0.5', '10x', 'max'].map(parseSpeed), [0.5, 10, Infinity]);
    for (const text of ['0', '', 'fast']) assert.throws(() => parseSpeed(text), /such as/);
  });
});
