import assert from 'node:assert/strict';
import fc from 'fast-check';
import { InputError } from '../../../runtime/model/errors.js';
import { decodeFrame, encodeFrame, FrameReader } from '../../../runtime/protocols/improv/frames.js';
import { infoOf, networksOf, nextUrlOf } from '../../../runtime/protocols/improv/results.js';
import { readServiceData } from '../../../runtime/protocols/improv/service.js';
import { holds } from '../../support/property.js';

const hex = (text) => Buffer.from(text, 'hex');
const frames = fc.record({
  command: fc.nat(255),
  strings: fc.array(fc.string({ unit: 'binary', maxLength: 12 }), { maxLength: 5 }),
});

describe('Improv frames', () => {
  for (const [command, strings, bytes] of [
    [
      1,
      ['MyWirelessAP', 'mysecurepassword'],
      '011e0c4d79576972656c6573734150106d7973656375726570617373776f7264c0',
    ],
    [1, ['lab', ''], '0105036c61620038'],
    [2, [], '020002'],
    [3, [], '030003'],
    [1, ['http://192.0.2.7'], '011110687474703a2f2f3139322e302e322e3739'],
    [1, [], '010001'],
  ] as [number, string[], string][]) {
    it(`match the vector ${bytes}`, () => {
      assert.equal(encodeFrame({ command, strings }).toString('hex'), bytes);
      assert.deepEqual(decodeFrame(hex(bytes)), { command, strings });
    });
  }

  it('name what is wrong with one', () => {
    assert.throws(() => decodeFrame(hex('020003')), /wrong checksum/);
    assert.throws(() => decodeFrame(hex('0105036c')), /has 4 bytes, not 8/);
    assert.throws(() => decodeFrame(hex('0102056169')), /middle of a string/);
    assert.throws(() => encodeFrame({ command: 1, strings: ['é'.repeat(128)] }), { code: 'too_large' });
  });

  it('come out the same however they are cut into packets', () =>
    holds(
      fc.property(fc.array(frames, { maxLength: 4 }), fc.integer({ min: 1, max: 40 }), (sent, size) => {
        const bytes = Buffer.concat(sent.map(encodeFrame));
        const reader = new FrameReader();
        const read = [];
        for (let at = 0; at < bytes.length; at += size)
          read.push(...reader.push(bytes.subarray(at, at + size)));
        assert.deepEqual(
          read,
          sent.map((frame) => ({ ...frame })),
        );
      }),
    ));

  it('are refused with any one byte changed', () =>
    holds(
      fc.property(frames, fc.nat(), fc.integer({ min: 1, max: 255 }), (frame, place, flip) => {
        const bytes = encodeFrame(frame);
        bytes[place % bytes.length] ^= flip;
        assert.throws(() => decodeFrame(bytes), InputError);
      }),
    ));

  it('are read from noise as frames or clear errors', () =>
    holds(
      fc.property(fc.array(fc.uint8Array({ maxLength: 300, size: 'max' }), { maxLength: 5 }), (packets) => {
        const reader = new FrameReader();
        for (const frame of packets.flatMap((packet) => reader.push(Buffer.from(packet))))
          assert.ok(frame instanceof InputError || Array.isArray(frame.strings));
      }),
    ));
});

describe('Improv results', () => {
  it('give the state and the capabilities of an advertisement', () => {
    assert.deepEqual(readServiceData(hex('010d00000000')), {
      state: 1,
      capabilities: ['identify', 'networks'],
    });
    assert.equal(readServiceData(hex('01')), undefined);
  });

  it('give device info, with or without a system', () => {
    assert.deepEqual(infoOf(['fw', '1']), { firmware: 'fw', version: '1', chip: '', name: '' });
    assert.equal(infoOf(['fw', '1', 'chip', 'name', 'Zephyr', '4.1']).osVersion, '4.1');
  });

  it('list each network once, and skip the hidden, the odd and the unfinished', () => {
    const strings = [
      'a',
      '-80',
      'WPA2',
      'b',
      '-60',
      'NO',
      'a',
      '-40',
      'WPA2/WPA3',
      '',
      '-30',
      'NO',
      'c',
      'x',
      'NO',
      'd',
    ];
    assert.deepEqual(networksOf(strings), [
      { ssid: 'a', rssi: -40, secured: true },
      { ssid: 'b', rssi: -60, secured: false },
    ]);
  });

  it('pass on only a plain web address', () => {
    assert.equal(nextUrlOf(['http://192.0.2.7'], ''), 'http://192.0.2.7/');
    assert.equal(nextUrlOf(['https://a.test/"><b>'], 'pass word'), 'https://a.test/%22%3E%3Cb%3E');
    for (const url of [
      undefined,
      '',
      'soon',
      'javascript:alert(1)',
      'http://a.test@b.test/',
      'http://a.test/?p=pass%20word',
    ])
      assert.equal(nextUrlOf([url], 'pass word'), undefined, url);
  });
});
