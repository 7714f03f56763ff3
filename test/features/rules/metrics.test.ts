import assert from 'node:assert/strict';
import { rigFor } from './rig.js';

/** How many alarms are active after each value. */
const trace = (rig, metric, values) =>
  values.map((value) => rig.read({ [metric]: value }) && rig.active().length).join('');

describe('a threshold', () => {
  it('clears only beyond its deadband, on either side', () => {
    const rig = rigFor({ type: 'threshold', metric: '*.t', above: 30, below: 5, deadband: 2 });
    assert.equal(trace(rig, 'air.t', [30, 31, 29, 31, 28, 29, 4, 6, 7, 'cold']), '0111001100');
  });

  it('counts a boolean as 0 or 1', () => {
    assert.equal(
      trace(rigFor({ type: 'threshold', metric: 'open', above: 0 }), 'open', [false, true, false]),
      '010',
    );
  });

  it('waits for its duration on a timer, afresh after a dip', () => {
    const rig = rigFor({ type: 'threshold', metric: 't', above: 30, forS: 60 });
    trace(rig, 't', [35, 20]);
    rig.wait(50);
    const { time } = rig.read({ t: 35 });
    rig.wait(58);
    assert.equal(rig.raised.length, 0);
    rig.wait(1);
    assert.equal(rig.raised[0].raisedAt, time + 60_000);
  });

  it('finds its duration in a backlog', () => {
    const rig = rigFor({ type: 'threshold', metric: 't', above: 30, forS: 60 });
    for (const ageS of [100, 70, 30]) rig.read({ t: 35 }, { time: rig.now - ageS * 1000 });
    assert.deepEqual(rig.messages(), ['tank: t is 35, above 30 for 1 min']);
  });

  it('is not pinned by a reading from the far future', () => {
    const rig = rigFor({ type: 'threshold', metric: 't', above: 30, forS: 1 });
    rig.read({ t: 35 }, { time: 8.64e15 });
    assert.equal(trace(rig, 't', [35, 20]), '10');
  });
});

describe('a rate of change', () => {
  const fall = { type: 'rate', metric: 'level', direction: 'fall', change: 10, withinS: 5 };

  it('takes a fast change in its direction, not a slow one', () => {
    const rig = rigFor(fall);
    assert.equal(
      trace(rig, 'level', [50, 100, 99, 98, 97, 96, 95, 94, 93, 92, 91, 90, 89, 75, 95]),
      '000000000000010',
    );
    assert.equal(rig.raised[0].message, 'tank: level fell by 18 within 5 s, to 75');
  });

  it('outlasts a restart, and ends with its window', () => {
    const rig = rigFor(fall);
    trace(rig, 'level', [100, 50]);
    rig.restart();
    assert.equal(rig.signals.length, 1);
    rig.wait(6);
    assert.deepEqual(rig.keys(), []);
  });

  it('remembers the start of its window under a flood of readings', () => {
    const rig = rigFor({ ...fall, change: 9.5 });
    for (let ms = 0; ms < 4900; ms++)
      rig.see({ kind: 'reading', time: rig.now + ms, values: { level: -ms / 500 } });
    assert.equal(rig.raised.length, 1);
  });
});

describe('a battery rule', () => {
  const low = { type: 'battery' };

  it('has hysteresis, and takes over 100 as external power', () => {
    assert.equal(trace(rigFor(low), 'battery', [20, 19, 21, 24, 25, 5, 101]), '0111010');
  });

  it('knows levels from other metrics', () => {
    const rig = rigFor(low);
    const values = {
      'device.battery_level': 5,
      'atak.battery': 5,
      batteryPercent: 5,
      battery_voltage: 3,
      battery: 3,
    };
    rig.read({ ...values, 'spare.battery': true }, { units: { battery: 'V' } });
    assert.deepEqual(
      rig.active().map(({ data }) => data.metric),
      Object.keys(values).slice(0, 3),
    );
  });

  it('stays clear once a device is plugged in, also after an edit', () => {
    const rig = rigFor(low);
    rig.read({ 'device.battery_level': 5 });
    rig.read({ 'device.external_power': true });
    rig.edit(low);
    assert.deepEqual([rig.raised.length, rig.active().length], [1, 0]);
  });

  it('tells a solar cycle and a cloudy day from a decline', () => {
    const raisedBy = (lossOn) => {
      const rig = rigFor({ type: 'battery', emptyWithinDays: 14 });
      for (let hour = 0, mean = 80; hour < 8 * 24; hour++) {
        mean -= lossOn(hour / 24);
        rig.see({
          kind: 'reading',
          values: { battery: Math.round(mean + 18 * Math.sin((hour * Math.PI) / 12)) },
        });
        rig.wait(3600, 3600);
      }
      return rig.raised.length;
    };
    assert.equal(
      raisedBy(() => 0),
      0,
    );
    assert.equal(
      raisedBy(() => 0.2),
      1,
    );
    for (const start of [4, 4.25, 4.5, 4.75])
      assert.equal(
        raisedBy((day) => (day >= start && day < start + 1 ? 0.5 : 0)),
        0,
      );
  });

  it("spares a public mesh's strangers, unless its filter asks for them", () => {
    const rig = rigFor(low);
    const report = (node, battery, source = {}) =>
      rig.read({ battery }, { entity: `meshtastic:${node}`, source: { protocol: 'meshtastic', ...source } });
    report('early', 5);
    for (let node = 0; node < 60; node++) report(node, 90);
    rig.setProfile('meshtastic:1', { tags: ['ours'] });
    for (const node of [0, 1, 2]) report(node, 5, { private: node === 2 });
    assert.deepEqual(
      rig.active().map(({ entity }) => entity.slice(11)),
      ['early', '1', '2'],
    );
    rig.edit(low, { appliesTo: { namespaces: ['meshtastic'] } });
    assert.equal(rig.active().length, 4);
  });
});
