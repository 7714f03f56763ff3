import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PacketSieve, STAND_IN_TOPIC } from '../../../runtime/links/mqtt/packet-sieve.js';
import { InputError } from '../../../runtime/model/errors.js';
import { holds } from '../../support/property.js';

const LIMIT = 200;
const PINGREQ = Buffer.from([0xc0, 0]);

function publish({ topic, qos, id, bytes }) {
  const body = [
    0,
    topic.length,
    ...Buffer.from(topic),
    ...(qos ? [id >> 8, id & 255] : []),
    ...Buffer.alloc(bytes),
  ];
  const length = body.length < 128 ? [body.length] : [(body.length & 127) | 128, body.length >> 7];
  return { bodyBytes: body.length, wire: Buffer.from([0x30 | (qos << 1), ...length, ...body]) };
}

function sieveWith(hasRoom) {
  const passed = [];
  const discarded = [];
  const outlet = {
    hasRoom,
    pass: (bytes) => passed.push(bytes),
    discarded: (reason) => discarded.push(reason),
  };
  return { sieve: new PacketSieve(outlet, LIMIT), output: () => Buffer.concat(passed), discarded };
}

const anyMessage = fc.record({
  topic: fc.constantFrom('a', 'msh/EU/2/e'),
  qos: fc.nat(2),
  id: fc.integer({ min: 1, max: 65535 }),
  bytes: fc.nat(2 * LIMIT),
});

describe('packet sieve', () => {
  it('passes every packet and replaces the oversized, however the stream is cut and paused', () =>
    holds(
      fc.property(
        fc.array(fc.option(anyMessage)),
        fc.infiniteStream(fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 900 }))),
        fc.infiniteStream(fc.boolean()),
        (packets, cuts, room) => {
          const isOversized = (packet) => packet && publish(packet).bodyBytes > LIMIT;
          const wireOf = (packet) => (packet ? publish(packet).wire : PINGREQ);
          const { sieve, output, discarded } = sieveWith(() => room.next().value);

          for (let rest = Buffer.concat(packets.map(wireOf)); rest.length > 0;) {
            const size = cuts.next().value;
            let finished = sieve.sift(rest.subarray(0, size));
            while (!finished) finished = sieve.sift();
            rest = rest.subarray(size);
          }

          const expected = packets.map((packet) =>
            isOversized(packet) ? { ...packet, topic: STAND_IN_TOPIC, bytes: 1 } : packet,
          );
          assert.deepEqual(output(), Buffer.concat(expected.map(wireOf)));
          assert.equal(discarded.length, packets.filter(isOversized).length);
        },
      ),
    ));

  it('lets other packets by while there is no room for messages', () => {
    const { sieve, output } = sieveWith(() => false);
    assert.equal(sieve.sift(Buffer.concat([PINGREQ, publish({ topic: 'a', qos: 0, bytes: 1 }).wire])), false);
    assert.deepEqual(output(), PINGREQ);
  });

  it('refuses a huge control packet from its header alone', () => {
    assert.throws(() => sieveWith(() => true).sieve.sift(Buffer.from([0x10, 0xff, 0xff, 0x7f])), {
      code: 'too_large',
    });
  });

  it('throws only InputError on noise', () =>
    holds(
      fc.property(fc.array(fc.uint8Array({ maxLength: 300, size: 'max' })), (chunks) => {
        const { sieve } = sieveWith(() => true);
        try {
          for (const chunk of chunks) assert.ok(sieve.sift(Buffer.from(chunk)));
        } catch (error) {
          assert.ok(error instanceof InputError, error);
        }
      }),
    ));
});
