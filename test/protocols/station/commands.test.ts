import assert from 'node:assert/strict';
import { standaloneFrames } from '../../../runtime/features/commands/standalone.js';
import { LAMP, stationRig } from './support.js';

describe('commands to station devices', () => {
  let rig;
  beforeEach(() => {
    rig = stationRig();
    rig.say('handshake', { type: 'light', firmwareVersion: '1.0' });
    rig.state({ on: false, brightness: 50 });
    rig.restart();
  });

  const wire = (name, params?, entity = LAMP) =>
    standaloneFrames(rig.decoder, { entity, name, params }, { links: [], known: () => [], guards: {} }).map(
      ({ topic, payload }) => `${topic} ${payload}`,
    );

  /** What each of these messages means for the command. */
  function verdicts(name, params, ...messages) {
    const exchange = rig.decoder.begin({ entity: LAMP, name, params });
    return messages.map(([suffix, body, rest]) => {
      const frame = rig.frame(suffix, body, rest);
      return exchange.hear(rig.decoder.parse(frame), rig.decode(frame).observations)?.kind;
    });
  }
  const state = (values, rest = {}) => ['state', { state: values }, rest];

  it('go under the station id that the device last used', () => {
    assert.deepEqual(wire('toggle'), ['station/home/device/lamp/command {"action":"toggle"}']);
    rig.say('heartbeat', {}, { station: 'moved' });
    rig.restart();
    assert.deepEqual(wire('set_brightness', { brightness: 5 }), [
      'station/moved/device/lamp/command {"action":"set_brightness","brightness":5}',
    ]);
  });

  it('pass on unknown actions', () => {
    const expected = ['station/home/device/lamp/command {"action":"set_cct","cct":3000}'];
    assert.deepEqual(wire('set_cct', { cct: 3000 }), expected);
    assert.deepEqual(wire('custom', { action: 'set_cct', parameters: { cct: 3000 } }), expected);
  });

  it('refuse bad parameters, strangers, and a destructive action in disguise', () => {
    assert.throws(() => wire('set_brightness', { brightness: 101 }), /brightness must be <= 100/);
    assert.throws(() => wire('ota_update', { url: 'light.bin' }), /must look like http/);
    assert.throws(() => wire('toggle', {}, 'station:ghost'), { code: 'not_found' });
    assert.throws(() => wire('custom', { action: 'factory_reset' }), /command of its own/);
    assert.throws(() => wire('toggle', { action: 'factory_reset' }), /named action/);
    const destructive = rig.decoder.commands.types.filter((type) => type.destructive);
    assert.deepEqual(
      destructive.map(({ name }) => name),
      ['ota_update', 'factory_reset'],
    );
  });

  it('are confirmed only by a state of their own device that agrees', () => {
    const others = [
      state({ on: true }, { device: 'other' }),
      state({ on: true }, { retained: true }),
      ['heartbeat', {}],
    ];
    assert.deepEqual(verdicts('turn_on', {}, ...others), [undefined, undefined, undefined]);
    const waitThenConfirm = ['waiting', 'answer'];
    assert.deepEqual(verdicts('turn_on', {}, state({ brightness: 9 }), state({ on: true })), waitThenConfirm);
    assert.deepEqual(verdicts('toggle', {}, state({ on: true }), state({ on: false })), waitThenConfirm);
    const dim = (brightness, ...states) =>
      verdicts('set_brightness', { brightness }, ...states.map((one) => state(one)));
    assert.deepEqual(dim(20, { brightness: 50 }, { brightness: 20 }), waitThenConfirm);
    assert.deepEqual(dim(0, { on: true, brightness: 20 }, { on: false, brightness: 20 }), waitThenConfirm);
    assert.deepEqual(verdicts('blink', {}, state({})), ['answer']);
  });

  it('that restart a device are confirmed by its handshake, and an update by a new version', () => {
    const handshake = (firmwareVersion) => ['handshake', { firmwareVersion }];
    assert.deepEqual(verdicts('reboot', {}, state({}), handshake('1.0')), [undefined, 'answer']);
    assert.deepEqual(verdicts('ota_update', {}, handshake('1.0'), handshake('1.1')), ['waiting', 'answer']);
  });
});
