import assert from 'node:assert/strict';
import { once } from 'node:events';
import fc from 'fast-check';
import { WebSocketServer } from 'ws';
import { parseBrokerUrl } from '../../../runtime/links/mqtt/broker-url.js';
import { MAX_PACKET_BYTES } from '../../../runtime/links/mqtt/limits.js';
import { openTransport } from '../../../runtime/links/mqtt/transport.js';
import { FrameReader, OPCODE } from '../../../runtime/links/mqtt/websocket-frames.js';
import { InputError } from '../../../runtime/model/errors.js';
import { eventually } from '../../support/environment.js';
import { holds } from '../../support/property.js';
import { receiver, useHarness } from './harness.js';

function serverFrame({ opcode, payload }) {
  const length = payload.length < 126 ? [payload.length] : [126, payload.length >> 8, payload.length & 255];
  return Buffer.from([0x80 | opcode, ...length, ...payload]);
}

const frameOf = (opcode, maxLength) =>
  fc.uint8Array({ maxLength, size: 'max' }).map((bytes) => ({ opcode, payload: Buffer.from(bytes) }));

describe('WebSocket frames', () => {
  it('gives the same data and control frames however the stream is cut', () =>
    holds(
      fc.property(
        fc.array(
          fc.oneof(frameOf(OPCODE.binary, 300), frameOf(OPCODE.continuation, 5), frameOf(OPCODE.ping, 125)),
        ),
        fc.infiniteStream(fc.integer({ min: 1, max: 40 })),
        (frames, cuts) => {
          const reader = new FrameReader();
          const reads = [];
          for (let rest = Buffer.concat(frames.map(serverFrame)); rest.length > 0;) {
            const size = cuts.next().value;
            reads.push(reader.read(rest.subarray(0, size)));
            rest = rest.subarray(size);
          }
          const isPing = ({ opcode }) => opcode === OPCODE.ping;
          const sent = frames.filter((frame) => !isPing(frame)).map(({ payload }) => payload);
          assert.deepEqual(Buffer.concat(reads.map(({ data }) => data)), Buffer.concat(sent));
          assert.deepEqual(
            reads.flatMap(({ controls }) => controls),
            frames.filter(isPing),
          );
        },
      ),
    ));

  it('hands on the start of a huge frame before its end', () => {
    const { data } = new FrameReader().read(Buffer.from([0x82, 127, 0, 0, 0, 0, 16, 0, 0, 0, 1, 2, 3]));
    assert.deepEqual([...data], [1, 2, 3]);
  });

  it('throws only InputError on noise', () =>
    holds(
      fc.property(fc.uint8Array(), (noise) => {
        try {
          assert.ok(new FrameReader().read(Buffer.from(noise)).data.length <= noise.length);
        } catch (error) {
          assert.ok(error instanceof InputError, error);
        }
      }),
    ));
});

describe('WebSocket stream, against the ws package', () => {
  let server, stream, peer, request;
  beforeEach(async () => {
    server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    await once(server, 'listening');
    stream = await openTransport(parseBrokerUrl(`ws://127.0.0.1:${server.address().port}/mqtt?token=1`));
    [peer, request] = await once(server, 'connection');
  });
  afterEach(() => {
    stream.destroy();
    server.close();
  });

  it('asks for the path, query and subprotocol', () => {
    assert.deepEqual([request.url, peer.protocol], ['/mqtt?token=1', 'mqtt']);
  });

  it('carries frames of every length form both ways', async () => {
    const echoed = [];
    peer.on('message', (bytes) => peer.send(bytes));
    stream.on('data', (bytes) => echoed.push(bytes));
    const sent = [1, 125, 126, 65_535, 65_536].map((length) => Buffer.alloc(length, `${length}`));
    for (const bytes of sent) stream.write(bytes);
    await eventually(() => assert.ok(Buffer.concat(echoed).equals(Buffer.concat(sent))));
  });

  it('answers a ping, and ends when the server closes', async () => {
    stream.resume();
    peer.ping('hello');
    assert.equal(String(await once(peer, 'pong')), 'hello');
    peer.close();
    await once(stream, 'end');
  });
});

describe('external broker over WebSocket', () => {
  const harness = useHarness();

  it('discards an oversized packet that comes as one frame, and acknowledges it in its turn', async () => {
    const oversized = Buffer.alloc(5 + 2 * MAX_PACKET_BYTES);
    oversized.set([0x32, 0x80, 0x80, 0x80, (2 * MAX_PACKET_BYTES) >> 21, 0, 1, ...Buffer.from('a'), 0, 7]);
    const small = Buffer.from([0x32, 6, 0, 1, ...Buffer.from('a'), 0, 8, ...Buffer.from('x')]);
    const acknowledged = [];
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }).on('connection', (peer) =>
      peer.on('message', (packet) => {
        if (packet[0] === 0x10) peer.send(Buffer.from([0x20, 2, 0, 0]));
        if (packet[0] === 0x82) [oversized, small].forEach((bytes) => peer.send(bytes));
        if (packet[0] === 0x40) acknowledged.push(...packet);
      }),
    );
    try {
      await once(server, 'listening');
      const broker = harness.external(`ws://127.0.0.1:${server.address().port}`);
      const inbox = receiver(broker, ['a']);
      broker.start();
      await eventually(() => assert.deepEqual(acknowledged, [0x40, 2, 0, 7, 0x40, 2, 0, 8]));
      assert.deepEqual(inbox.texts(), ['x']);
      assert.deepEqual(
        broker.refusals.map(({ code }) => code),
        ['too_large'],
      );
    } finally {
      server.close();
    }
  });
});
