import assert from 'node:assert/strict';
import { checker } from '../../../runtime/model/schema.js';
import { CborDecoder } from '../../../runtime/protocols/cbor/decoder.js';
import { encodeFrame } from '../../../runtime/protocols/cbor/encode.js';
import { midOf } from '../../../runtime/protocols/cbor/exchange.js';
import { needsCaptures, readCaptures } from '../../support/captures.js';
import { configFor } from './configs.js';
import { hex, parse } from './frames.js';

const FRAMES = 'cbor-sensors/frames.jsonl';
const ID = '00112233445566778899aabbccddeeff';

const decoder = new CborDecoder();
const typeOf = (name) => decoder.commands.types.find((type) => type.name === name);
const begin = (entity, name, params = {}, id = ID) => decoder.begin({ id, entity, name, params } as any);
const frameOf = (...command: Parameters<typeof begin>) => begin(...command).frames(0, 0)[0];

function check(entity, name, params) {
  const type = typeOf(name);
  type.check({ entity, params: checker(type.params)(params, 'params') as any }, undefined);
}

function ack(nid, fields = {}) {
  return parse(encodeFrame({ type: 'ack', nid, ack_mid: hex(midOf(ID)), rc: 0, ...fields }).payload);
}

describe('CBOR sensors: commands', () => {
  describe('against the reference frames', () => {
    needsCaptures(FRAMES);

    it('are the same bytes, whatever order the params came in', () => {
      const commands = readCaptures(FRAMES).filter(({ expect }) => expect.type === 'command');
      assert.equal(commands.length, 2);
      for (const { topic, payloadHex, expect } of commands) {
        const params = Object.fromEntries(Object.entries(expect.args).reverse());
        const frame = frameOf(`cbor:${expect.nid}`, expect.op, params, expect.mid.padEnd(32, 'f'));
        assert.deepEqual([frame.topic, frame.payload.toString('hex')], [topic, payloadHex]);
      }
    });
  });

  it('go to a sensor by its topic and key 32, outside the args', () => {
    const { topic, payload } = frameOf('cbor:shed', 'SET_PERIOD', { sensor: 'air', period_ms: 500 });
    const { target_sid, args } = parse(payload) as any;
    assert.deepEqual([topic, target_sid, args], ['cmnd/node/shed/sensor/air/v1', 'air', { period_ms: 500 }]);
  });

  it('go to a group without key 2', () => {
    const { topic, payload } = frameOf('cbor:*', 'READ_NOW', { group: 'barn' });
    assert.equal(topic, 'cmnd/group/barn/v1');
    assert.equal(payload.toString('hex'), `a70001010203000400054c${midOf(ID)}181e0e181fa0`);
    assert.equal(frameOf('cbor:*', 'REBOOT').topic, 'cmnd/group/all/v1');
  });

  it('keep wide integers as integers, and fractions as floats', () => {
    const params = { a: 2 ** 40, b: -(2 ** 31) - 1, c: 0.5 };
    const bytes = frameOf('cbor:shed', 'SET_CONFIG', configFor('shed', { params })).payload.toString('hex');
    assert.match(bytes, /61611b000001000000000061623b00000000800000006163fb3fe0/);
  });

  it('are refused when the firmware or the broker would not take them', () => {
    for (const [entity, name, params, cause] of [
      [`cbor:${'я'.repeat(24)}`, 'READ_NOW', {}, /at most 47 bytes/],
      ['cbor:a/b', 'READ_NOW', {}, /node id must not contain/],
      ['cbor:a', 'READ_NOW', { sensor: '+' }, /params.sensor must not contain/],
      ['cbor:*', 'REBOOT', { group: '#' }, /params.group must not contain/],
      ['cbor:*', 'REBOOT', { group: 'a\uffff' }, /params.group must not contain/],
      ['cbor:*', 'READ_NOW', { sensor: 'air' }, /needs one node/],
      ['cbor:a', 'READ_NOW', { group: 'all' }, /needs the entity cbor:\*/],
      ['cbor:a', 'SET_PERIOD', {}, /either period_ms or/],
      ['cbor:a', 'SET_PERIOD', { period_ms: 500, publish_period_ms: 900 }, /either period_ms or/],
      ['cbor:a', 'SET_PERIOD', { period_ms: 499 }, />= 500/],
      ['cbor:a', 'SET_PERIOD', { publish_period_ms: 1000.5 }, /integer/],
      ['cbor:a', 'SET_CONFIG', configFor('b'), /must match node_id/],
      ['cbor:a', 'SET_CONFIG', configFor('a', { pins: { ['k'.repeat(32)]: 1 } }), /over 31 bytes/],
    ] as const)
      assert.throws(() => check(entity, name, params), { name: 'InputError', message: cause });
    check(`cbor:${'n'.repeat(47)}`, 'SET_PERIOD', { publish_period_ms: 3_600_000 });
  });

  it("are settled only by the target's ACK of the same mid", () => {
    const exchange = begin('cbor:shed', 'REBOOT');
    assert.equal(exchange.hear(ack('barn'), []), undefined);
    assert.equal(exchange.hear(ack('shed', { ack_mid: hex('00') }), []), undefined);
    assert.equal(exchange.hear(parse(exchange.frames(0, 0)[0].payload), []), undefined);
    assert.deepEqual(exchange.hear(ack('shed', { rc: -6, detail: 'flash', reboot_required: true }), []), {
      kind: 'answer',
      result: {
        entity: 'cbor:shed',
        ok: false,
        detail: 'flash',
        data: { rc: -6, result: 'STORE_FAIL', mid: midOf(ID), applied_cfg_id: null, reboot_required: true },
      },
    });
  });

  it('take an answer from each node of a group', () => {
    const exchange = begin('cbor:*', 'READ_NOW');
    const answerers = ['a', 'b'].map((nid) => (exchange.hear(ack(nid), []) as any).result.entity);
    assert.deepEqual(answerers, ['cbor:a', 'cbor:b']);
  });
});
