import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readMessage } from '../../../runtime/bridges/cloud/read-message.js';
import { MAX_CALLS_UNDER_WAY } from '../../../runtime/bridges/cloud/rpc-peer.js';
import { CLOUD_LIMITS } from '../../../runtime/model/cloud.js';
import { eventually } from '../../support/environment.js';
import { holds } from '../../support/property.js';
import { withCloud } from './rig.js';

const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));
const request = (id, method = 'device_types.list') => ({ jsonrpc: '2.0', id, method });
const read = (value): any => readMessage(Buffer.from(JSON.stringify(value)));

describe("the cloud's calls", () => {
  const rig = withCloud();
  let line;
  beforeEach(async () => (line = await rig.connect()));

  async function answerTo(message) {
    const count = line.received.length;
    line.send(message);
    return eventually(() => line.received[count] ?? assert.fail('No answer'));
  }

  it('are answered with or without the jsonrpc member', async () => {
    const { deviceTypes } = await line.call('device_types.list');
    assert.ok(deviceTypes.some(({ id }) => id === 'light'));
    assert.deepEqual(await answerTo({ id: 'a', method: 'devices.snapshot' }), {
      jsonrpc: '2.0',
      id: 'a',
      result: { devices: [] },
    });
  });

  it('get the error that fits', async () => {
    for (const [method, params, code] of [
      ['no.such', undefined, -32601],
      ['constructor', undefined, -32601],
      ['device.command', undefined, -32602],
      ['device.command', { deviceId: 7, command: 'toggle' }, -32602],
      ['device.command', { deviceId: 'nobody', command: 'toggle' }, -32002],
      ['station.setActiveChannels', { channels: 'state' }, -32602],
      ['devices.snapshot', 'text', -32600],
      ['devices.snapshot', nested(40), -32600],
      ['devices.snapshot', ['x'.repeat(CLOUD_LIMITS.messageBytes)], -32600],
    ])
      await assert.rejects(line.call(method, params), { code });
  });

  it('get an error without an id when none can be read', async () => {
    for (const [text, code] of [
      ['{"id": 1, "method"', -32700],
      ['', -32700],
      ['[]', -32600],
      ['7', -32600],
      ['{"id": {}, "method": "devices.snapshot"}', -32600],
      [JSON.stringify(Array(5000).fill(1)), -32600],
    ]) {
      const { id, error } = await answerTo(text);
      assert.deepEqual([id, error.code], [null, code]);
    }
    assert.equal((await answerTo('['.repeat(100_000) + ']'.repeat(100_000)))[0].error.code, -32600);
  });

  it('may come in a batch, whose notifications get no answer', async () => {
    const replies = await line.client.requestAdvanced([
      request(101),
      { jsonrpc: '2.0', method: 'no.such' },
      request(102, 'no.such'),
      { ...request(103), jsonrpc: '1.0' },
    ]);
    assert.deepEqual(
      replies.map(({ id, error }) => [id, error?.code]),
      [
        [101, undefined],
        [102, -32601],
        [103, -32600],
      ],
    );
    line.send([{ method: 'devices.snapshot' }]);
    line.send({ id: null, error: { code: -32700, message: 'Not for answering' } });
    assert.equal((await answerTo(request('last'))).id, 'last');
  });

  it('are all refused in a batch that is too long', async () => {
    const batch = Array.from({ length: CLOUD_LIMITS.batchCalls + 1 }, (_, index) => request(100 + index));
    const replies = await line.client.requestAdvanced(batch);
    assert.deepEqual(
      replies.map(({ error }) => error.code),
      batch.map(() => -32600),
    );
  });

  it('are refused while too many are under way', async () => {
    let finish;
    const finished = new Promise((resolve) => (finish = resolve));
    rig.site.cloud.methods.set('slow', () => finished);
    const calls = Array.from({ length: MAX_CALLS_UNDER_WAY }, () => line.call('slow'));
    await assert.rejects(line.call('slow'), { code: -32005 });
    finish('done');
    assert.deepEqual(new Set(await Promise.all(calls)), new Set(['done']));
    assert.equal(await line.call('slow'), 'done');
  });

  it("learn nothing of the station's own faults", async () => {
    rig.site.cloud.methods.set('broken', () => assert.fail('/home/pi is full'));
    await assert.rejects(
      line.call('broken'),
      ({ code, message }: any) => code === -32603 && !message.includes('/home'),
    );
    assert.match(rig.warnings.join(), /\/home\/pi is full/);
  });

  it("end the connection when they pass the socket's limit", async () => {
    line.send('x'.repeat(CLOUD_LIMITS.socketBytes + 1));
    assert.equal(await line.closed, 1009);
    await rig.cloud.authenticate();
  });
});

describe('the reader of cloud messages', () => {
  const id = fc.oneof(fc.integer(), fc.string(), fc.constant(null));
  const params = fc.dictionary(fc.string(), fc.oneof(fc.integer(), fc.string()), { noNullPrototype: true });
  const field = fc.constantFrom('jsonrpc', 'id', 'method', 'params', 'result', 'error', 'type');
  const nearMiss = fc.dictionary(field, fc.oneof(fc.jsonValue(), fc.constant('2.0')));

  it('never throws, and gives only ids that can be sent back', () => {
    const text = fc
      .oneof(fc.jsonValue(), nearMiss, fc.array(nearMiss))
      .map((value) => Buffer.from(JSON.stringify(value)));
    holds(
      fc.property(
        fc.oneof(
          text,
          fc.uint8Array().map((bytes) => Buffer.from(bytes)),
        ),
        (bytes) => {
          const message = readMessage(bytes);
          if (message.kind !== 'rpc') return;
          assert.ok(message.items.length > 0);
          for (const item of message.items) {
            if (item.kind === 'call') assert.equal(typeof item.method, 'string');
            if (item.kind !== 'reply')
              assert.ok(item.id == null || ['string', 'number'].includes(typeof item.id));
          }
        },
      ),
    );
  });

  it('reads a call the same alone and in a batch', () => {
    holds(
      fc.property(fc.record({ id, method: fc.string(), params }), (call) => {
        assert.deepEqual(read(call).items, [{ kind: 'call', ...call }]);
        assert.deepEqual(read([call, call]).items, [...read(call).items, ...read(call).items]);
      }),
    );
  });

  it('takes a call that was cut short for a parse error', () => {
    holds(
      fc.property(fc.record({ id, method: fc.string(), params }), fc.nat(), (call, cut) => {
        const bytes = Buffer.from(JSON.stringify(call));
        assert.equal((readMessage(bytes.subarray(0, cut % bytes.length)) as any).items[0].error.code, -32700);
      }),
    );
  });

  it('never has an error answered', () => {
    holds(
      fc.property(
        fc.jsonValue(),
        fc.jsonValue(),
        (id, error) => read({ id, error }).items[0].kind === 'reply',
      ),
    );
  });
});
