import assert from 'node:assert/strict';
import fc from 'fast-check';
import { meshtasticRadio } from '../../../runtime/protocols/meshtastic/radio/protocol.js';
import { holds } from '../../support/property.js';
import { fromRadio, variant } from './official.js';

const { frame, createFramer } = meshtasticRadio;
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const packetOf = (payload) => fromRadio('packet', { id: 7, ...variant('decoded', { portnum: 1, payload }) });
const HELLO = packetOf(Buffer.from('hello'));

function framesIn(stream, cuts: number[] = []) {
  const framer = createFramer();
  const edges = [0, ...cuts.map((cut) => cut % (stream.length + 1)).sort((a, b) => a - b), stream.length];
  return [
    ...edges.slice(1).flatMap((end, index) => framer.push(stream.subarray(edges[index], end))),
    ...framer.flush(),
  ];
}

const bytes = (maxLength) => fc.uint8Array({ maxLength, size: 'max' }).map((array) => Buffer.from(array));
const noise = fc
  .array(
    fc.oneof(
      bytes(30),
      fc.constantFrom('94', '94c3', '9494', 'c3', '94c3ffff').map(hex),
      fc.nat(600).map((length) => Buffer.of(0x94, 0xc3, length >> 8, length & 0xff)),
      fc.constant(Buffer.from('INFO  | 12:00:00 — 🔔\r\n')),
    ),
    { maxLength: 5 },
  )
  .map((parts) => Buffer.concat(parts));
const cuts = fc.array(fc.nat(), { maxLength: 30 });

describe('Meshtastic: stream framing', () => {
  for (const [name, before] of Object.entries({
    'a doubled start byte': '94',
    'a start mark alone': '94c3',
    'an over-long length': '94c3 0201',
    'an empty frame': '94c3 0000',
    'a body that does not parse': '94c3 0003 ffffff',
    'a body that is no message': '94c3 0002 0801',
    'a false start whose length covers it': '94c3 0009',
    'a frame that was cut off': frame(HELLO).subarray(0, 12).toString('hex'),
  })) {
    it(`finds a frame after ${name}, wherever the stream is split`, () => {
      const stream = Buffer.concat([hex(before), frame(HELLO)]);
      for (let cut = 0; cut <= stream.length; cut++) assert.deepEqual(framesIn(stream, [cut]), [HELLO]);
    });
  }

  it('gives up a false start when the stream pauses', () => {
    const framer = createFramer();
    assert.deepEqual(framer.push(Buffer.concat([hex('94c3 01f0'), frame(HELLO)])), []);
    assert.deepEqual(framer.flush(), [HELLO]);
    assert.deepEqual(framer.push(frame(HELLO)), [HELLO]);
  });

  it('takes 512 bytes and no more', () => {
    const [longest, tooLong] = [496, 497].map((length) => packetOf(Buffer.alloc(length)));
    assert.equal(longest.length, 512);
    assert.deepEqual(framesIn(Buffer.concat([frame(tooLong), frame(longest)])), [longest]);
  });

  it('does not take a frame that a stranger put inside a packet', () => {
    const outer = packetOf(frame(fromRadio('rebooted', true)));
    assert.deepEqual(framesIn(frame(outer), [...outer.keys()]), [outer]);
  });

  it('finds every frame among any noise, in any split', () => {
    const parts = fc.array(fc.tuple(noise, bytes(233).map(packetOf)), { maxLength: 6 });
    holds(
      fc.property(parts, noise, cuts, (parts, tail, cuts) => {
        const stream = Buffer.concat([
          ...parts.flatMap(([before, message]) => [before, frame(message)]),
          tail,
        ]);
        assert.deepEqual(
          framesIn(stream, cuts),
          parts.map(([, message]) => message),
        );
      }),
    );
  });

  it('reads a damaged stream alike in any split', () => {
    const piece = fc
      .tuple(bytes(60).map(packetOf), fc.nat(90))
      .map(([message, end]) => frame(message).subarray(0, end));
    holds(
      fc.property(fc.array(fc.oneof(noise, piece)), cuts, (pieces, cuts) => {
        const stream = Buffer.concat(pieces);
        assert.deepEqual(framesIn(stream, cuts), framesIn(stream));
      }),
    );
  });
});
