import assert from 'node:assert/strict';
import { MeshtasticDecoder } from '../../../runtime/protocols/meshtastic/decoder.js';
import { needsCaptures, payloadOf, readCaptures } from '../../support/captures.js';
import { read, refusedAs } from './support.js';

const FILE = 'meshtastic/captures.jsonl';

describe('Meshtastic: real captures', () => {
  needsCaptures(FILE);
  const frameOf = (record) => ({ topic: record.topic, payload: payloadOf(record) });
  const sound = () => readCaptures(FILE).filter(({ expect }) => !expect.malformed);

  it('decodes every record to exactly what is expected, with its topic and without', () => {
    for (const record of readCaptures(FILE)) {
      const decoder = new MeshtasticDecoder({ channels: record.key ? [record.key] : [] });
      for (const frame of [frameOf(record), { payload: payloadOf(record) }]) {
        if (record.expect.malformed) assert.throws(() => read(frame, decoder), refusedAs('malformed'));
        else assert.deepEqual(read(frame, decoder).decoded, record.expect);
      }
    }
  });

  it('gives the copies of a packet the same content ids, and each gateway its own reception', () => {
    const decoder = new MeshtasticDecoder();
    const contentIds = new Map();
    const receptionIds = new Map();
    let copies = 0;
    for (const record of sound()) {
      const { from, id, gateway_id } = record.expect;
      const { content, reception } = read(frameOf(record), decoder);
      const [packet, ids] = [`${from}/${id}`, content.map(({ id }) => id)];
      if (contentIds.has(packet)) {
        assert.deepEqual(ids, contentIds.get(packet));
        copies++;
      }
      contentIds.set(packet, ids);
      assert.equal(reception === undefined, parseInt(gateway_id.slice(1), 16) === from);
      if (reception) receptionIds.set(`${packet}/${gateway_id}`, reception.id);
    }
    assert.ok(copies > 0);
    assert.equal(new Set(receptionIds.values()).size, receptionIds.size);
  });

  it('claims no hop count for packets from the zero-hop broker', () => {
    const zeroed = sound().filter(({ expect }) => expect.hop_limit === 0 && expect.hop_start > 0);
    assert.ok(zeroed.length > 0);
    for (const record of zeroed) assert.equal(read(frameOf(record)).reception?.hops, undefined);
  });

  it('refuses every truncation of every record', () => {
    const decoder = new MeshtasticDecoder();
    for (const { topic, payload } of sound().map(frameOf)) {
      for (let length = 0; length < payload.length; length++) {
        const frame = { topic, payload: payload.subarray(0, length), time: 0 };
        assert.throws(() => decoder.parse(frame), refusedAs('malformed'));
      }
    }
  });
});
