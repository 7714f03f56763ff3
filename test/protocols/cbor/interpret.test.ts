import assert from 'node:assert/strict';
import { MAX_VALUES, Observation } from '../../../runtime/model/observation.js';
import { checker } from '../../../runtime/model/schema.js';
import { HOUR, SECOND } from '../../../runtime/model/time.js';
import { CborDecoder } from '../../../runtime/protocols/cbor/decoder.js';
import { cbor, frame, hex, interpret, map, NOW, withChannels } from './frames.js';

const check = checker(Observation);
const observe = (payload, options?): any[] =>
  interpret(payload, options).observations.map((observation) => check(observation, 'observation'));
const bodies = (payload) => observe(payload).map(({ id, entity, time, source, ...body }) => body);

describe('CBOR sensors: observations', () => {
  it('gives a reading for each sample time, oldest first', () => {
    const payload = withChannels([
      { 0: 'temp', 1: 'C', 2: 21 },
      { 0: 'temp', 1: 'C', 2: 20, 4: 400 },
      { 0: 'door', 2: true },
    ]);
    const common = { kind: 'reading', entity: 'cbor:n', source: { protocol: 'cbor', link: 'yard' } };
    assert.deepEqual(
      observe(payload, { link: 'yard' }).map(({ id, ...rest }) => rest),
      [
        { ...common, time: NOW - 600, values: { 's.temp': 20 }, units: { 's.temp': 'C' } },
        { ...common, time: NOW, values: { 's.temp': 21, 's.door': true }, units: { 's.temp': 'C' } },
      ],
    );
  });

  it('keeps repeated samples of one metric and time, in wire order', () => {
    const readings = observe(withChannels([1, 1, 2].map((value) => ({ 0: 'c', 2: value }))));
    assert.deepEqual(
      readings.map(({ values }) => values['s.c']),
      [1, 1, 2],
    );
    assert.equal(new Set(readings.map(({ id }) => id)).size, 3);
  });

  it('splits a frame with more channels than a reading holds', () => {
    const channels = Array.from({ length: MAX_VALUES + 3 }, (_, index) => ({ 0: `c${index}`, 2: index }));
    assert.deepEqual(
      observe(withChannels(channels)).map(({ values }) => Object.keys(values).length),
      [MAX_VALUES, 3],
    );
  });

  it('keeps the good channels of a frame, and counts the others', () => {
    const channels = [null, map({ 2: 1 }), map({ 0: 'good', 1: 5, 2: 7, 3: 'x' })];
    const blocks = [3, map({ 0: 's'.repeat(300), 2: [map({ 0: 'c' })] }), map({ 0: 's', 2: channels })];
    assert.deepEqual(bodies(frame({ 10: blocks })), [{ kind: 'reading', values: { 's.good': 7 } }]);
    const { skipped } = interpret(frame({ 10: blocks }));
    assert.equal(skipped.code, 'bad_channel');
    assert.match(skipped.message, /: 4$/);
  });

  it('makes valid, distinct names of long and unprintable ids', () => {
    const nids = ['a\nb', 'a\tb', `${'🌱'.repeat(300)}1`, `${'🌱'.repeat(300)}2`];
    const channel = { 0: 'c'.repeat(256), 1: 'u'.repeat(999), 2: 1 };
    const entities = nids.map((nid) => observe(withChannels([channel], { 2: nid }))[0].entity);
    assert.equal(new Set(entities).size, nids.length);
    for (const entity of entities) assert.doesNotMatch(entity, /\p{Cs}/u);
  });

  it('dates no sample before 1970', () => {
    assert.equal(observe(withChannels([{ 0: 'c', 2: 1, 4: 0 }]), { time: 10 })[0].time, 0);
  });

  it('gives an identity and the signal strength for an inventory', () => {
    assert.deepEqual(bodies(frame({ 1: 4, 20: 'esp32', 21: '1.0', 22: ['wifi', 4], 23: { rssi: -60 } })), [
      {
        kind: 'identity',
        model: 'esp32',
        firmware: '1.0',
        attributes: { caps: ['wifi'], net: { rssi: -60 } },
      },
      { kind: 'reading', values: { 'net.rssi': -60 }, units: { 'net.rssi': 'dBm' } },
    ]);
  });

  it('blanks nothing for a bare heartbeat', () => {
    assert.deepEqual(bodies(frame({ 1: 4 })), [{ kind: 'identity' }]);
  });

  it('gives an event for an ack, and raises its level for a refusal', () => {
    const data = { ack_mid: 'ab', rc: -4, result: 'INVALID_PIN', detail: 'pin 99' };
    assert.deepEqual(bodies(frame({ 1: 3, 40: hex('ab'), 41: -4, 42: 'pin 99' })), [
      {
        kind: 'event',
        name: 'command.ack',
        level: 'notice',
        data: { ...data, applied_cfg_id: null, reboot_required: null },
      },
    ]);
    assert.equal(bodies(frame({ 1: 3 }))[0].level, 'info');
  });

  it('takes a command for no sign of its target', () => {
    const { observations, skipped } = interpret(frame({ 1: 2, 5: hex('ab'), 30: 14 }));
    assert.deepEqual([observations, skipped.code], [[], 'command']);
  });

  describe('ids', () => {
    const sample = (value, fields?) => withChannels([{ 0: 'c', 2: value }], fields);
    const distinctIds = (...arrivals) => {
      const decoder = new CborDecoder();
      return new Set(
        arrivals.map(([payload, after]) => observe(payload, { decoder, time: NOW + after })[0].id),
      ).size;
    };

    it('are the same for a redelivery, even across the edge of a window', () => {
      assert.equal(distinctIds([sample(1), -SECOND], [sample(1), SECOND]), 1);
    });

    it('differ when a reboot repeats the counters', () => {
      assert.equal(distinctIds([sample(1), 0], [sample(2), SECOND], [sample(1), HOUR]), 3);
    });

    it('differ by node and by either counter', () => {
      assert.equal(
        distinctIds(...[{}, { 2: 'm' }, { 3: 2 }, { 4: 2000 }].map((fields) => [sample(1, fields), 0])),
        4,
      );
    });

    it('differ by arrival for a node that sends no counters', () => {
      const payload = cbor(map({ 1: 1, 2: 'n', 10: [map({ 0: 's', 2: [map({ 0: 'open', 2: true })] })] }));
      assert.equal(distinctIds([payload, 0], [payload, 0], [payload, SECOND]), 2);
    });
  });
});
