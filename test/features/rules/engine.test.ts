import assert from 'node:assert/strict';
import { rigFor } from './rig.js';

const hot = { type: 'threshold', metric: 't', above: 30 };

describe('the rule engine', () => {
  it('describes an alarm in full, with the same id on a replay', () => {
    const [signal, again] = [1, 2].map(() => {
      const rig = rigFor(hot, { level: 'critical', style: { blink: true } });
      rig.see({ kind: 'position', lat: 50, lon: 30 });
      rig.read({ t: 31.100000381 }, { units: { t: '°C' }, source: { protocol: 'test', okToMqtt: false } });
      return rig.signals[0];
    });
    assert.deepEqual(signal, again);
    const { id, data, ...rest } = signal;
    assert.deepEqual(rest, {
      key: 'r/garden:tank/t',
      active: true,
      time: Date.UTC(2024, 0, 1),
      entity: 'garden:tank',
      rule: { id: 'r', name: 'Rule' },
      level: 'critical',
      private: true,
      message: 'tank: t is 31.1 °C, above 30 °C',
      style: { blink: true },
    });
    assert.deepEqual([data.lat, data.limit], [50, 30]);
  });

  it('fills a template once', () => {
    const rig = rigFor(hot, { message: '{name} {unit} is {value} ({severity}, {nodeId})' });
    rig.see({ kind: 'identity', name: '{value} $& 🌡' });
    rig.read({ t: 35 });
    assert.deepEqual(rig.messages(), ['{value} $& 🌡 is 35 (alert, garden:tank)']);
  });

  it('postpones a state during the cooldown, and drops one that ends in it', () => {
    const rig = rigFor(hot, { cooldownS: 60 });
    for (const t of [35, 20, 35]) rig.read({ t });
    rig.wait(50);
    assert.equal(rig.raised.length, 1);
    rig.wait(10);
    assert.equal(rig.raised.length, 2);
    for (const t of [20, 35, 20]) rig.read({ t });
    rig.wait(120);
    assert.equal(rig.raised.length, 2);
  });

  it('is not rewound by a late reading, nor flapped by a replay', () => {
    const rig = rigFor(hot);
    const history = [35, 20, 36].map((t) => rig.read({ t }));
    rig.read({ t: 10 }, { time: rig.now - 60_000 });
    rig.restart();
    rig.replay(history);
    assert.deepEqual(
      rig.signals.map(({ active }) => active),
      [true, false, true],
    );
  });

  it('judges again after an edit', () => {
    const rig = rigFor(hot);
    rig.read({ t: 35 });
    const counts = [{ above: 32 }, { above: 40 }, {}, { metric: 'other' }].map((change) => {
      rig.edit({ ...hot, ...change });
      rig.wait(1);
      return [rig.active().length, rig.raised.length];
    });
    assert.deepEqual(counts, [
      [1, 1],
      [0, 1],
      [1, 2],
      [0, 2],
    ]);
  });

  for (const [what, change] of Object.entries<any>({
    'the rule is deleted': (rig) => rig.edit(),
    'the rule gets another condition': (rig) => rig.edit({ type: 'battery' }),
    'the rule went while nothing ran': (rig) => Object.assign(rig, { rules: [] }).restart(),
    'the device loses its tag': (rig) => rig.setProfile('garden:tank', {}),
    'the device is hidden': (rig) => rig.setProfile('garden:tank', { tags: ['wet'], hidden: true }),
    'the device is deleted': (rig) => rig.remove('garden:tank'),
  })) {
    it(`clears when ${what}`, () => {
      const rig = rigFor(hot, { appliesTo: { tags: ['wet'] } });
      rig.setProfile('garden:tank', { tags: ['wet'] });
      rig.read({ t: 35 });
      change(rig);
      assert.deepEqual([rig.raised.length, rig.active().length], [1, 0]);
    });
  }

  it('raises for a hidden device only under a rule that names it', () => {
    const counts = [{}, { entities: ['garden:tank'] }].map((appliesTo) => {
      const rig = rigFor(hot, { appliesTo });
      rig.setProfile('garden:tank', { hidden: true });
      rig.read({ t: 35 });
      return rig.active().length;
    });
    assert.deepEqual(counts, [0, 1]);
  });

  it('builds no entity for readings that change nothing', () => {
    const rig = rigFor(hot);
    for (let count = 0; count < 20; count++) rig.read({ t: 20, other: 99 });
    assert.equal(rig.lookups, 0);
  });
});
