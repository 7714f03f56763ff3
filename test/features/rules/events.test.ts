import assert from 'node:assert/strict';
import { rigFor } from './rig.js';

describe('a geofence rule', () => {
  const cross = (rig, transition, draft = {}) =>
    rig.see({
      kind: 'event',
      name: `geofence.${transition}`,
      level: 'alert',
      data: { fenceId: 'f', fenceName: 'Yard' },
      ...draft,
    });

  it('raises each event and clears it with the opposite one', () => {
    const rig = rigFor({ type: 'geofence' });
    const seen = ['enter', 'dwell', 'exit', 'enter'].map((transition) => {
      cross(rig, transition);
      rig.wait(1);
      return rig.messages().join('; ');
    });
    const entered = 'tank entered Yard';
    assert.deepEqual(seen, [entered, `${entered}; tank is staying in Yard`, 'tank left Yard', entered]);
  });

  it('raises both ends of a crossing, and nothing more on a replay', () => {
    const rig = rigFor({ type: 'geofence' });
    const events = [cross(rig, 'enter'), cross(rig, 'exit')];
    rig.restart();
    rig.replay(events);
    assert.deepEqual([rig.raised.length, rig.keys(), rig.signals.length], [2, ['r/garden:tank/f/exit'], 3]);
  });

  it('takes an exit dated before a dwell, but no late enter', () => {
    const rig = rigFor({ type: 'geofence' });
    for (const [transition, ageS] of [
      ['enter', 60],
      ['dwell', 0],
      ['exit', 10],
      ['enter', 30],
    ] as const) {
      cross(rig, transition, { time: rig.now - ageS * 1000 });
    }
    assert.deepEqual(rig.messages(), ['tank left Yard']);
  });

  for (const [place, active] of [
    [undefined, 1],
    ['inside', 1],
    ['outside', 0],
    ['fence-gone', 0],
  ]) {
    it(`${active ? 'keeps' : 'clears'} an enter when the place is ${place}`, () => {
      const rig = Object.assign(rigFor({ type: 'geofence' }), { place });
      cross(rig, 'enter');
      rig.wait(3);
      assert.equal(rig.active().length, active);
    });
  }

  it('skips other fences and lower levels', () => {
    for (const when of [{ fences: ['g'] }, { minLevel: 'critical' }]) {
      const rig = rigFor({ type: 'geofence', ...when });
      cross(rig, 'enter');
      assert.deepEqual(rig.signals, []);
    }
  });
});

describe('an event rule', () => {
  it("takes the event's level, and leaves fences alone unless it names them", () => {
    const raisedBy = (when) => {
      const rig = rigFor({ type: 'event', ...when });
      for (const [name, level] of [
        ['tamper', 'critical'],
        ['boot', 'info'],
        ['geofence.exit', 'alert'],
      ]) {
        rig.see({ kind: 'event', name, level });
      }
      return rig.raised.map(({ message, level }) => `${message} ${level}`);
    };
    assert.deepEqual(raisedBy({ minLevel: 'alert' }), ['tank: tamper critical']);
    assert.deepEqual(raisedBy({ names: ['geofence.*'] }), ['tank: geofence.exit alert']);
  });

  it('extends one alarm at a modest rate, and raises anew after it has lapsed', () => {
    const rig = rigFor({ type: 'event', holdS: 100 });
    for (let count = 0; count < 300; count++) {
      rig.see({ kind: 'event', name: 'tamper' });
      rig.wait(1);
    }
    assert.deepEqual([rig.raised.length, rig.active().length, rig.signals.length], [1, 1, 30]);
    rig.wait(100);
    rig.see({ kind: 'event', name: 'tamper' });
    assert.equal(rig.raised.length, 2);
  });

  it('does not take a new event for a repeat of a replayed one', () => {
    const rig = rigFor({ type: 'event', holdS: 10 });
    const old = rig.see({ kind: 'event', name: 'tamper' });
    rig.wait(60);
    rig.restart();
    rig.replay([old]);
    assert.equal(rig.raised.length, 1);
    rig.see({ kind: 'event', name: 'tamper' });
    assert.equal(rig.raised.length, 2);
  });
});

describe('a message rule', () => {
  it('finds a phrase in any letter case, on its channels', () => {
    const rig = rigFor({ type: 'message', phrases: ['sos', 'Допоможіть'], channels: ['team'] });
    for (const [text, channel] of [
      ['SOS', 'Public'],
      ['all well', 'Team'],
      ['ДОПОМОЖІТЬ!', 'Team'],
    ]) {
      rig.see({ kind: 'message', text, source: { protocol: 'test', channel } });
    }
    assert.deepEqual(rig.messages(), ['tank wrote: ДОПОМОЖІТЬ!']);
  });
});

describe('a watch list', () => {
  const entity = 'mac:A4:C1:38:0B:5E:ED';
  const sighting = {
    kind: 'sighting',
    entity,
    receiver: 'antihunter:AH1',
    rssi: -60,
    source: { protocol: 'test', channel: '6' },
  };

  for (const [when, matched, draft] of [
    [{ macs: ['a4c1.380b.5eed'] }, ['mac']],
    [{ macs: ['a4:c1:38:b:5e:ed'], ouis: ['A4-C1-38'], channels: ['11'] }, ['mac', 'oui']],
    [{ ssids: [' home '], channels: ['6'], match: 'all' }, ['ssid', 'channel']],
    [{ ssids: ['hom'], channels: ['6'], match: 'all' }, undefined],
    [{ ouis: ['a4c138'], minRssi: -60, maxRssi: -60 }, ['oui']],
    [{ ouis: ['a4c138'], minRssi: -59 }, undefined],
    [{ ouis: ['a4c138'], maxRssi: 0 }, undefined, { rssi: undefined }],
    [{ channels: ['6'] }, undefined, { entity: 'meshtastic:!a1b6eabc' }],
  ] as any) {
    it(`matches ${matched ?? 'nothing'} with ${JSON.stringify(when)}`, () => {
      const rig = rigFor({ type: 'disk' });
      rig.see({ kind: 'identity', entity, attributes: { ssid: 'Home' } });
      rig.edit({ type: 'watchlist', ...when });
      rig.see({ ...sighting, ...draft });
      assert.deepEqual(rig.signals[0]?.data.matchedCriteria, matched);
    });
  }

  it('sees a name that comes after the first sighting', () => {
    const rig = rigFor({ type: 'watchlist', ssids: ['Tile'], minRssi: -70 });
    for (const draft of [sighting, { kind: 'identity', entity, name: 'Tile' }, sighting]) rig.see(draft);
    assert.deepEqual(rig.messages(), [
      'Watched device Tile (A4:C1:38:0B:5E:ED) was seen by antihunter:AH1 at -60 dBm',
    ]);
  });
});
