import assert from 'node:assert/strict';
import { encodeFrame } from '../../../runtime/protocols/cbor/encode.js';
import { hex } from './frames.js';

describe('CBOR sensors: encoding', () => {
  it('writes a command without tags or indefinite lengths', () => {
    const command = { nid: 'n', mid: hex('abcd'), op: 'READ_NOW', args: {}, target_sid: 's' } as const;
    assert.deepEqual(encodeFrame({ type: 'command', ...command }), {
      topic: 'cmnd/node/n/sensor/s/v1',
      payload: hex('a9 0001 0102 02616e 0300 0400 0542abcd 181e0e 181fa0 18206173'),
    });
  });

  it('writes an uptime beyond 32 bits as an integer', () => {
    const { payload } = encodeFrame({ type: 'telemetry', nid: 'n', t_up_ms: 2 ** 32, sensors: [] });
    assert.deepEqual(payload, hex('a6 0001 0101 02616e 0300 041b0000000100000000 0a80'));
  });

  it('writes JSON with numbered keys, and bytes as hex', () => {
    const { topic, payload } = encodeFrame(
      { type: 'ack', nid: 'n', seq: 2, ack_mid: hex('ab'), rc: -1 },
      'json',
    );
    assert.deepEqual(
      [topic, String(payload)],
      ['ack/n/v1', '{"0":1,"1":3,"2":"n","3":2,"4":0,"40":"ab","41":-1}'],
    );
  });
});
