import assert from 'node:assert/strict';
import { Observation } from '../../../runtime/model/observation.js';
import { checker } from '../../../runtime/model/schema.js';
import { encodeFrame } from '../../../runtime/protocols/cbor/encode.js';
import { needsCaptures, payloadOf, readCaptures } from '../../support/captures.js';
import { hex, interpret, parse } from './frames.js';

const FRAMES = 'cbor-sensors/frames.jsonl';

describe('CBOR sensors: reference frames', () => {
  needsCaptures(FRAMES);

  it('decodes each to what it expects, with or without its topic', () => {
    const check = checker(Observation);
    const sound = readCaptures(FRAMES).filter(({ expect }) => expect.ok);
    assert.ok(sound.length > 0);
    for (const record of sound) {
      assert.deepEqual(parse(payloadOf(record), record.topic), record.expect);
      assert.deepEqual(parse(payloadOf(record)), record.expect);
      for (const observation of interpret(payloadOf(record)).observations) check(observation, 'observation');
    }
  });

  it('rejects each bad one with its cause', () => {
    const bad = readCaptures(FRAMES).filter(({ expect }) => !expect.ok);
    assert.ok(bad.length > 0);
    for (const record of bad)
      assert.throws(() => parse(payloadOf(record), record.topic), { code: record.expect.error });
  });

  it('encodes the commands byte for byte', () => {
    const commands = readCaptures(FRAMES).filter(({ expect }) => expect.type === 'command');
    assert.ok(commands.length > 0);
    for (const { topic, payloadHex, expect } of commands) {
      const { nid, mid, op, args } = expect;
      const encoded = encodeFrame({ type: 'command', nid, mid: hex(mid), op, args });
      assert.deepEqual([encoded.topic, encoded.payload.toString('hex')], [topic, payloadHex]);
    }
  });
});
