import assert from 'node:assert/strict';
import { encode, Encoder } from 'cbor-x';
import fc from 'fast-check';
import { demoSensors } from '../../runtime/simulator/cbor/demo-sensors.js';
import { configFor } from '../protocols/cbor/configs.js';
import { hex, NOW, parse } from '../protocols/cbor/frames.js';
import { holds } from '../support/property.js';

const plain = new Encoder({
  useRecords: false,
  mapsAsObjects: false,
  tagUint8Array: false,
  variableMapSize: true,
});
const fields = (op, args = {}, ...more) =>
  new Map([[5, hex('0a')], ...(op ? [[30, op]] : []), [31, args], ...more]);
const command = (op, args?, ...more) => plain.encode(fields(op, args, ...more));
const read = (frames): any[] => frames.map(({ payload }) => parse(payload));

function started(nid) {
  const node = demoSensors().find(({ topics }) => topics.includes(`cmnd/node/${nid}/v1`));
  const first = read(node.report(NOW));
  const tell = (payload) => read(node.receive({ topic: '', payload }, NOW));
  const answers = (payload) =>
    tell(payload).map(({ type, rc, detail }) => (type === 'ack' ? `${rc} ${detail}` : type));
  return { node, first, tell, answers };
}

describe('a simulated sensor node', () => {
  it('answers as the shipped firmware does, always in CBOR', () => {
    const { answers, tell } = started('barn-camera');
    for (const [payload, ...expected] of [
      [command(14), 'telemetry', '0 read_now'],
      [command(11, { period_ms: 500 }), '0 period_updated'],
      [command(11, { publish_period_ms: 3_600_000 }), '0 period_updated'],
      [command(11, { period_ms: 499 }), '-1 missing_period'],
      [hex('a2181e0b181fa169706572696f645f6d73fa44fa0000'), '-1 missing_period'],
      [command(10, configFor('barn-camera')), '-3 unsupported_op'],
      [command(12), '-3 unsupported_op'],
      [command(14, {}, [2, 'other']), '-2 wrong_target'],
      [command(undefined), '-1 missing_op'],
      [command(99), '-1 unknown_op'],
      [Buffer.from('{"30":14}'), 'telemetry'],
    ])
      assert.deepEqual(answers(payload), expected);
    assert.deepEqual(
      tell(command(14)).map(({ encoding }) => encoding),
      ['json', 'cbor'],
    );
  });

  it('ignores what the firmware cannot parse', () => {
    const { answers } = started('greenhouse');
    for (const payload of [
      encode(fields(14)),
      hex('bf181e0eff'),
      hex('a16233300e'),
      command(14, null),
      command(14, { ['k'.repeat(32)]: 1 }),
      command(14, {}, [2, 'n'.repeat(48)]),
      command(14, {}, [5, Buffer.alloc(33)]),
      command(14).subarray(0, -1),
    ])
      assert.deepEqual(answers(payload), [], payload.toString('hex'));
  });

  it('survives any damage to a command', () => {
    const sound = command(10, configFor('spare-node'));
    const { tell } = started('spare-node');
    holds(
      fc.property(fc.nat(sound.length - 1), fc.uint8Array({ maxLength: 4 }), (at, bytes) => {
        const damaged = Buffer.concat([sound.subarray(0, at), bytes, sound.subarray(at + 1)]);
        assert.ok(tell(damaged).filter(({ type }) => type === 'ack').length <= 1);
      }),
    );
  });

  it('keeps a new period until it restarts', () => {
    const { node, tell } = started('greenhouse');
    const typesAt = (time) => read(node.report(time)).map(({ type }) => type);
    tell(command(11, { period_ms: 120_000 }));
    assert.deepEqual(
      [typesAt(NOW + 60_000), typesAt(NOW + 120_000)],
      [['inventory'], ['inventory', 'telemetry']],
    );
    assert.equal(tell(command(13))[0].reboot_required, true);
    assert.deepEqual(
      read(node.report(NOW + 130_000)).map(({ seq }) => seq),
      [1, 2],
    );
  });

  it('is blank until it gets a config that it can run', () => {
    const { node, first, answers, tell } = started('spare-node');
    assert.deepEqual(
      first.map(({ type }) => type),
      ['inventory'],
    );
    assert.deepEqual(answers(command(10, configFor('spare-node', { pins: { sda: 99 } }))), [
      '-4 invalid_pin air',
    ]);
    assert.deepEqual(node.report(NOW + 5000), []);

    assert.equal(
      tell(command(10, configFor('spare-node', {}, { groups: ['barn'] })))[0].applied_cfg_id,
      'cfg-001',
    );
    assert.ok(node.topics.includes('cmnd/group/barn/v1'));
    assert.deepEqual(
      read(node.report(NOW + 10_000))[0].samples.map(({ sid, cid }) => [sid, cid]),
      [['air', 'temp']],
    );
  });
});
