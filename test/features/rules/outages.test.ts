import assert from 'node:assert/strict';
import { rigFor } from './rig.js';

const YEAR_MS = 365 * 86_400_000;
const input = (name, rest = {}) => ({
  id: name,
  name,
  address: 'mqtt://hub',
  state: 'connected',
  lastFrameAt: 1,
  ...rest,
});

describe('a silence rule', () => {
  const quiet = { type: 'silence', afterS: 60 };

  it('raises at its limit and clears on any contact', () => {
    const rig = rigFor(quiet);
    rig.read({ t: 1 });
    rig.wait(58);
    assert.deepEqual(rig.keys(), []);
    rig.wait(1);
    assert.deepEqual(rig.messages(), ['tank has been silent for over 1 min']);
    rig.read({ t: 1 }, { secondHand: true });
    assert.equal(rig.active().length, 1);
    rig.see({ kind: 'message', text: 'back' });
    assert.deepEqual(rig.keys(), []);
  });

  it("goes by the device's own period by default", () => {
    const rig = rigFor({ type: 'silence' });
    for (let count = 0; count < 5; count++) {
      rig.read({ t: 1 });
      rig.wait(9);
    }
    rig.wait(69);
    assert.equal(rig.raised.length, 0);
    rig.wait(1);
    assert.equal(rig.raised.length, 1);
  });

  it('raises at once on a last will, unless it has a limit of its own', () => {
    const messagesOf = (when) => {
      const rig = rigFor(when);
      rig.read({ t: 1 });
      rig.see({ kind: 'event', name: 'device.offline', secondHand: true });
      const messages = rig.messages();
      rig.read({ t: 1 });
      return [messages, rig.messages()];
    };
    assert.deepEqual(messagesOf({ type: 'silence' }), [['tank has gone offline'], []]);
    assert.deepEqual(messagesOf(quiet), [[], []]);
  });

  it('raises once for a group, when its last device is silent', () => {
    const rig = rigFor({ ...quiet, of: 'all' });
    rig.read({ t: 1 });
    rig.wait(40);
    rig.read({ t: 1 }, { entity: 'garden:pump' });
    rig.wait(40);
    assert.deepEqual(rig.keys(), []);
    rig.wait(20);
    assert.deepEqual(rig.keys(), ['r/group']);
    rig.read({ t: 1 });
    assert.deepEqual(rig.keys(), []);
  });

  for (const [what, upset] of Object.entries<any>({
    'a restart': (rig) => Object.assign(rig, { now: rig.now + YEAR_MS }).restart(),
    'a jump forward': (rig) => (rig.now += YEAR_MS),
    'a jump back': (rig) => (rig.now -= YEAR_MS),
  })) {
    it(`neither storms nor clears after ${what}`, () => {
      const rig = rigFor(quiet);
      rig.read({ t: 1 }, { entity: 'garden:dead' });
      rig.wait(600);
      rig.read({ t: 1 });
      upset(rig);
      rig.wait(55);
      assert.deepEqual(rig.keys(), ['r/garden:dead']);
      rig.wait(20);
      assert.deepEqual([rig.keys(), rig.signals.length], [['r/garden:dead', 'r/garden:tank'], 2]);
    });
  }

  it('goes on counting through a redeploy', () => {
    const rig = rigFor(quiet);
    rig.read({ t: 1 });
    rig.wait(50);
    rig.redeploy();
    rig.wait(10);
    assert.equal(rig.raised.length, 1);
  });

  it('blames a source that is connected but mute once, and a lone device by itself', () => {
    const rig = rigFor(quiet);
    const report = (...names) => {
      for (const name of names)
        rig.read({ t: 1 }, { entity: `farm:${name}`, source: { protocol: 'test', link: 'hub' } });
      rig.sources = [input('hub', { lastFrameAt: rig.now })];
    };
    report('a', 'b', 'c', 'd');
    rig.wait(200);
    assert.deepEqual(rig.messages(), ['Nothing arrives from hub, so 4 devices are silent']);
    rig.restart();
    rig.wait(200);
    assert.equal(rig.raised.length, 1);

    report('a');
    rig.wait(20);
    assert.deepEqual(rig.keys(), []);
    for (let round = 0; round < 4; round++) {
      report('a', 'b', 'c');
      rig.wait(20);
    }
    assert.deepEqual(rig.keys(), ['r/farm:d']);
  });

  it('excuses the devices behind a dead source, and gives them time when it is back', () => {
    const rig = rigFor(quiet);
    for (const entity of ['garden:a', 'garden:b'])
      rig.read({ t: 1 }, { entity, source: { protocol: 'test', link: 'hub' } });
    rig.sources = [input('hub', { state: 'disconnected' })];
    rig.wait(600);
    rig.sources = [input('hub')];
    rig.wait(50);
    rig.read({ t: 1 }, { entity: 'garden:a' });
    assert.deepEqual(rig.keys(), []);
    rig.wait(15);
    assert.deepEqual(rig.keys(), ['r/garden:b']);
  });
});

describe('a source rule', () => {
  it('gives one alarm for a dead broker, after a grace', () => {
    const rig = rigFor({ type: 'source' });
    const become = (state, seconds) => {
      rig.sources = ['mesh', 'sensors'].map((name) => input(name, { state, detail: 'refused' }));
      rig.wait(seconds);
      return rig.messages();
    };
    assert.deepEqual(
      [...become('disconnected', 10), ...become('connected', 1), ...become('connecting', 10)],
      [],
    );
    assert.deepEqual(become('disconnected', 10), ['No connection for mesh, sensors: refused']);
    assert.deepEqual(become('connected', 1), []);
  });

  it('blames silence once, never on an unused input, and ends it only with a frame', () => {
    const rig = rigFor({ type: 'source' });
    const state = 'silent';
    rig.sources = [input('idle', { state, lastFrameAt: null }), input('a', { state }), input('b', { state })];
    rig.wait(1);
    rig.sources = [input('a'), input('b')];
    rig.restart();
    rig.wait(60);
    assert.deepEqual(rig.keys(), ['r/a/silent']);
    rig.sources = [input('a', { lastFrameAt: rig.now })];
    rig.wait(1);
    assert.deepEqual([rig.keys(), rig.raised.length], [[], 1]);
  });

  it('clears when the input is deleted', () => {
    const rig = rigFor({ type: 'source' });
    rig.sources = [input('a', { state: 'disconnected' })];
    rig.wait(20);
    rig.sources = [];
    rig.wait(1);
    assert.deepEqual([rig.keys(), rig.raised.length], [[], 1]);
  });
});

describe('a disk rule', () => {
  it('follows free space and failing writes without flapping', () => {
    const rig = rigFor({ type: 'disk' });
    const keysAt = (freeMegabytes, failing = false, seconds = 1) => {
      rig.disk = { freeMegabytes, failing };
      rig.wait(seconds);
      return rig.keys().join();
    };
    assert.deepEqual(
      [keysAt(250), keysAt(249), keysAt(260), keysAt(300, true), keysAt(300), keysAt(300, false, 30)],
      ['', 'r/space', 'r/space', 'r/writes', 'r/writes', ''],
    );
  });
});
