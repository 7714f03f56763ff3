import assert from 'node:assert/strict';
import fc from 'fast-check';
import { InputError } from '../../../runtime/model/errors.js';
import { MINUTE, SECOND } from '../../../runtime/model/time.js';
import { holds } from '../../support/property.js';
import { frameOf, namesOf, NOW, stationRig } from './support.js';

const HANDSHAKE = { type: 'light', firmwareVersion: '1.0', chip: 'esp32', kit_tag: 'hall' };

describe('the station decoder', () => {
  let rig;
  beforeEach(() => {
    rig = stationRig();
    rig.say('handshake', HANDSHAKE);
  });

  it('makes an identity of a handshake, and answers under the station id that the device used', () => {
    const { model, firmware, attributes, status } = rig.entity();
    assert.deepEqual([model, firmware, status], ['light', '1.0', 'online']);
    assert.deepEqual(attributes, { stationId: 'home', chip: 'esp32', kitTag: 'hall' });
    const [{ topic, payload }] = rig.decode(frameOf('handshake', {}, { station: 'other' })).replies;
    assert.deepEqual([topic, `${payload}`], ['station/other/device/lamp/handshake/ack', '{"status":"ok"}']);
    rig.say('handshake', { type: 'light' });
    assert.equal(rig.entity().attributes.kitTag, null);
  });

  it('merges state key by key, unknown keys included', () => {
    rig.state({ on: true, brightness: 40 });
    rig.state({ brightness: 60, colour: { r: 1 } });
    assert.deepEqual(rig.entity().values, { on: true, brightness: 60, colour: { r: 1 } });
    assert.deepEqual(rig.entity().units, { brightness: '%' });
  });

  it('announces flips, also within one millisecond and across a restart', () => {
    assert.deepEqual(rig.state({ on: true, door: false }), ['reading']);
    assert.deepEqual(rig.state({ on: false }), ['reading', 'state.changed', 'turned_off']);
    assert.deepEqual(rig.state({ on: true }), ['reading', 'state.changed', 'turned_on']);
    rig.restart();
    assert.deepEqual(rig.state({ on: true, door: true }), ['reading', 'state.changed']);
    assert.deepEqual(rig.stored.at(-1).data, { key: 'door', from: false, to: true });
    assert.deepEqual(rig.state({ motion: true }), ['reading', 'motion_detected']);
  });

  it('does not double an event that the device sends too, before or after its state', () => {
    rig.state({ motion: false });
    assert.deepEqual(rig.event('motion_detected'), ['motion_detected']);
    assert.deepEqual(rig.state({ motion: true }), ['reading', 'state.changed']);
    assert.deepEqual(rig.state({ motion: false }), ['reading', 'state.changed', 'motion_cleared']);
    assert.deepEqual(rig.event('motion_cleared'), []);
    rig.state({ motion: true });
    rig.now += 20 * SECOND;
    assert.deepEqual(rig.event('motion_detected'), ['motion_detected']);
  });

  it("keeps each press and unknown actions, but lets none pass for the gateway's own", () => {
    assert.deepEqual([rig.event('button_press'), rig.event('button_press')].flat(), [
      'button_press',
      'button_press',
    ]);
    rig.say('event', { event: 'user_event', data: { action: 'shake', force: 3 } });
    assert.deepEqual(rig.stored.at(-1).data, { force: 3, by: 'user' });
    assert.deepEqual(rig.say('event', { event: 'device_event' }), ['device_event']);
    assert.deepEqual(rig.event('device.offline'), ['station.device.offline']);
    assert.equal(rig.entity().status, 'online');
  });

  it('is offline at once on a last will, and announces only changes', () => {
    const beat = (status) => rig.say('heartbeat', { status });
    assert.deepEqual(beat('online'), ['identity']);
    rig.now += SECOND;
    assert.deepEqual([beat('offline'), beat('offline')], [['device.offline'], []]);
    assert.deepEqual([rig.entity().status, rig.entity().lastSeen], ['offline', NOW]);
    rig.restart();
    assert.deepEqual([beat('offline'), beat('online')], [[], ['identity', 'device.online']]);
    assert.equal(rig.entity().status, 'online');
  });

  it('is offline after three minutes of silence, however often it spoke, and says so once', () => {
    const look = () => namesOf(rig.store(rig.decoder.noteSilence(rig.entity(), rig.now)));
    for (let beat = 0; beat < 9; beat++) rig.say('heartbeat', {}, { time: (rig.now += 5 * SECOND) });
    rig.now += 3 * MINUTE - 1;
    assert.deepEqual([rig.entity().status, look()], ['online', []]);
    rig.now += 2;
    assert.deepEqual([rig.entity().status, look(), look()], ['offline', ['device.offline'], []]);
    rig.restart();
    assert.deepEqual(look(), []);
    assert.deepEqual(rig.state({}), ['reading', 'device.online']);
  });

  it('takes nothing from a retained message, and does not answer a replayed one', () => {
    const { observations, replies, skipped } = rig.decode(
      frameOf('handshake', HANDSHAKE, { retained: true }),
    );
    assert.deepEqual([observations, replies, skipped.code], [[], undefined, 'retained']);
    assert.equal(rig.decode(frameOf('handshake', HANDSHAKE, { replay: true })).replies, undefined);
  });

  it('derives again what a deploy lost on the way to the store', () => {
    rig.state({ on: false });
    rig.now += SECOND;
    rig.decode(rig.frame('state', { state: { on: true } }));
    assert.deepEqual(namesOf(rig.replay()), ['reading', 'state.changed', 'turned_on']);
  });

  it('reads a byte order mark and a closing NUL', () => {
    assert.deepEqual(rig.say('state', Buffer.from('\ufeff{"state":{"a":1}}\r\n\0')), ['reading']);
  });

  for (const [code, frame] of Object.entries({
    bad_topic: frameOf('status', {}),
    malformed: frameOf('state', Buffer.from('{"state":')),
    invalid: frameOf('state', { state: [true] }),
    too_deep: frameOf('state', Buffer.from('['.repeat(9000) + ']'.repeat(9000))),
    too_large: frameOf('state', { state: { a: 'x'.repeat(70_000) } }),
  })) {
    it(`refuses with ${code}`, () => assert.throws(() => rig.decode(frame), { code }));
  }
});

describe('any station message', () => {
  const suffix = fc.constantFrom('handshake', 'state', 'event', 'heartbeat', 'command');
  const json = fc.jsonValue({ maxDepth: 3 });
  const keys = fc.dictionary(fc.oneof(fc.string(), fc.constantFrom('on', '__proto__', 'action')), json);
  const text = fc.oneof(fc.string(), fc.constantFrom('constructor', 'offline', 'light'));
  const body = fc.oneof(
    fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    json,
    fc.record({ state: keys, data: keys, event: text, type: text, status: text }, { requiredKeys: [] }),
  );

  it('gives sound observations or an InputError', () => {
    const rig = stationRig();
    holds(
      fc.property(suffix, body, fc.string(), (kind, payload, device) => {
        try {
          const { observations } = rig.decode(frameOf(kind, payload, { device }));
          assert.doesNotThrow(() => rig.store(observations));
        } catch (error) {
          assert.ok(error instanceof InputError, error);
        }
      }),
      1000,
    );
    assert.ok(rig.stored.length > 100);
  });

  const message = fc.oneof(
    fc
      .record({ on: fc.boolean(), motion: fc.boolean() }, { requiredKeys: [] })
      .map((state) => ['state', { state }]),
    fc
      .constantFrom('button_press', 'turned_on', 'motion_cleared')
      .map((action) => ['event', { event: 'user_event', data: { action } }]),
    fc.constantFrom('online', 'offline').map((status) => ['heartbeat', { status }]),
    fc.constant(['handshake', HANDSHAKE]),
  );

  it('adds nothing when it is replayed, from any point, to the same decoder or a new one', () => {
    const history = fc.array(fc.tuple(message, fc.constantFrom(0, 1, 9000)), { maxLength: 20 });
    holds(
      fc.property(history, fc.nat(20), fc.boolean(), (messages, from, restarts) => {
        const rig = stationRig();
        for (const [[kind, payload], pauseMs] of messages)
          rig.say(kind, payload, { time: (rig.now += pauseMs) });
        if (restarts) rig.restart();
        assert.deepEqual(rig.replay(from), []);
      }),
    );
  });
});
