import assert from 'node:assert/strict';
import fc from 'fast-check';
import { meshcoreRadio } from '../../../runtime/protocols/meshcore/companion/protocol.js';
import { holds } from '../../support/property.js';
import { hex } from './support.js';

const framed = (message) => Buffer.concat([Buffer.of(0x3e, message.length, 0), message]);

const message = fc
  .tuple(fc.constantFrom(0, 3, 16, 27, 0x80, 0x8b), fc.uint8Array({ maxLength: 175, size: 'max' }))
  .map(([code, rest]) => Buffer.of(code, ...rest));

const noise = fc.oneof(
  fc.string({ unit: 'grapheme' }).map((text) => Buffer.from(`> ${text}`)),
  fc
    .constantFrom('', '3e', '3e3e', '3e05', '3e0500', '3e0000 00', '3eb100 00', '3e0501 00', '3e0500 7f')
    .map(hex),
);

function read(stream, chunkBytes) {
  const framer = meshcoreRadio.createFramer();
  const messages = [];
  for (let at = 0; at < stream.length; at += chunkBytes) {
    messages.push(...framer.push(stream.subarray(at, at + chunkBytes)));
  }
  return [...messages, ...framer.flush()];
}

describe('MeshCore framing', () => {
  it('writes a marker and a little-endian length', () => {
    assert.deepEqual(meshcoreRadio.frame(hex('1603')), hex('3c 0200 1603'));
  });

  it('finds every message among log text and false markers, however the stream is cut', () =>
    holds(
      fc.property(fc.array(fc.tuple(noise, message)), fc.integer({ min: 1, max: 200 }), (parts, size) => {
        const stream = Buffer.concat(parts.flatMap(([before, message]) => [before, framed(message)]));
        const messages = parts.map(([, message]) => message);
        assert.deepEqual(read(stream, size), messages);
        assert.deepEqual(read(stream, 1), messages);
      }),
    ));

  it('reads any bytes alike in any chunks, and gives only messages of a possible size', () => {
    const stream = fc.array(fc.constantFrom(0x3e, 0, 0, 1, 5, 0x80, 176, 177), {
      maxLength: 600,
      size: 'max',
    });
    holds(
      fc.property(stream, fc.integer({ min: 1, max: 50 }), (list, size) => {
        const messages = read(Buffer.from(list), size);
        assert.deepEqual(messages, read(Buffer.from(list), 600));
        assert.ok(messages.every(({ length }) => length >= 1 && length <= 176));
      }),
    );
  });

  it('is not misled by a sound header that stands just before a real one', () => {
    assert.deepEqual(meshcoreRadio.createFramer().push(hex('3e0400 3e0100 83')), [hex('83')]);
  });

  it('gives up a frame that was cut short once the stream pauses, and keeps those behind it', () => {
    const framer = meshcoreRadio.createFramer();
    assert.deepEqual(framer.push(hex('3e9400 03aabb 3e0100 83 3e0100 0a')), []);
    assert.deepEqual(framer.flush(), [hex('83'), hex('0a')]);
    assert.deepEqual(framer.push(hex('3e0100 00')), [hex('00')]);
  });
});
