import assert from 'node:assert/strict';
import { DAY } from '../../../runtime/model/time.js';
import { permissions, withCloud } from './rig.js';

const OPEN = { protocol: 'meshtastic', okToMqtt: true };
const PRIVATE = { ...OPEN, private: true };
const UNWILLING = { ...OPEN, okToMqtt: false };
const HIKER = 'meshtastic:!00000001';

const reading = (entity, source, values) => ({ kind: 'reading', entity, source, values });
const alarmChange = (id, alarm) => ({
  ...{ id, change: 'raised', time: 0 },
  alarm: {
    id,
    key: id,
    level: 'alert',
    message: id,
    active: true,
    acknowledged: false,
    raisedAt: 0,
    ...alarm,
  },
});

describe('what the cloud hears', () => {
  const rig = withCloud();
  let line;
  beforeEach(async () => (line = await rig.connect()));
  const snapshot = async () => (await line.call('devices.snapshot')).devices;
  const told = async () =>
    (await rig.drained(line)).map(({ method, params: { eventId, seq, timestamp, ...rest } }) => [
      method,
      rest,
    ]);

  it('covers every network, and devices not yet heard', async () => {
    await rig.site.station.register('lamp', { name: 'Lamp' });
    await rig.hear(
      reading('cbor:N1', { protocol: 'cbor' }, { t: 21 }),
      { kind: 'position', entity: HIKER, source: OPEN, lat: 50, lon: 30, time: 1000 },
      { kind: 'message', entity: HIKER, source: OPEN, text: 'Hello' },
    );
    const position = { lat: 50, lon: 30, method: 'gps', timestamp: '1970-01-01T00:00:01.000Z' };
    assert.deepEqual(
      (await snapshot()).map(({ network, name, status, state, position }) => [
        network,
        name,
        status,
        state,
        position,
      ]),
      [
        ['station', 'Lamp', 'offline', {}, null],
        ['cbor', 'N1', 'online', { t: 21 }, null],
        ['meshtastic', '!00000001', 'online', {}, position],
      ],
    );
    assert.deepEqual(await told(), [
      ['device.stateChanged', { deviceId: 'cbor:N1', state: { t: 21 } }],
      ['device.stateChanged', { deviceId: HIKER, state: {}, position }],
    ]);
  });

  it('follows the chosen channels until the next auth_ok', async () => {
    assert.deepEqual(await line.call('station.setActiveChannels', { channels: ['alarm', 'weather'] }), {
      ok: true,
    });
    await rig.hear(reading(HIKER, OPEN, { a: 1 }));
    await rig.link.report(alarmChange('pump', {}));
    assert.deepEqual(
      (await told()).map(([method]) => method),
      ['alarm.changed'],
    );
    line.socket.terminate();
    line = await rig.cloud.authenticate();
    await rig.hear(reading(HIKER, OPEN, { a: 2 }));
    assert.equal((await told()).length, 1);
  });

  for (const [source, own, other] of [
    [PRIVATE, 'sharePrivate', 'shareWithoutConsent'],
    [UNWILLING, 'shareWithoutConsent', 'sharePrivate'],
  ] as const) {
    it(`leaves out what needs ${own}, also after a restart`, async () => {
      rig.link.configure(permissions({ [other]: true }));
      await rig.hear(
        { ...reading(HIKER, OPEN, { battery: 80 }), time: 1000 },
        reading(HIKER, source, { pulse: 61 }),
        { kind: 'position', entity: HIKER, source, lat: 50, lon: 30 },
        { kind: 'identity', entity: HIKER, source, name: 'Olena' },
        { kind: 'identity', entity: HIKER, source: OPEN, firmware: '2.7', secondHand: true },
        reading('meshtastic:!00000002', source, { pulse: 62 }),
      );
      assert.deepEqual(await told(), [['device.stateChanged', { deviceId: HIKER, state: { battery: 80 } }]]);
      assert.equal((await rig.link.describe()).withheld, 3);

      await rig.link.stop();
      await rig.reopen();
      await rig.start({ allow: { [other]: true } });
      line = await rig.cloud.authenticate();
      const seen = async () =>
        (await snapshot()).map(({ name, state, position }) => [name, state, position?.lat]);
      assert.deepEqual(await seen(), [['!00000001', { battery: 80 }, undefined]]);
      assert.equal((await snapshot())[0].lastHeartbeatAt, '1970-01-01T00:00:01.000Z');
      const command = { deviceId: 'meshtastic:!00000002', command: 'send_text' };
      await assert.rejects(line.call('device.command', command), { code: -32002 });

      rig.link.configure(permissions({ [own]: true }));
      assert.deepEqual(await seen(), [
        ['Olena', { battery: 80, pulse: 61 }, 50],
        ['!00000002', { pulse: 62 }, undefined],
      ]);
      await rig.hear(reading(HIKER, source, { pulse: 63 }));
      assert.equal((await told()).length, 1);
    });
  }

  it('drops what waits when its switch has been turned off', async () => {
    rig.link.configure(permissions({ sharePrivate: true }));
    line.socket.terminate();
    await rig.hear(reading(HIKER, PRIVATE, { pulse: 61 }));
    assert.equal(rig.link.status.waiting, 1);
    rig.link.configure(permissions({}));
    line = await rig.cloud.authenticate();
    assert.deepEqual(await told(), []);
  });

  it('keeps private facts out of alarms', async () => {
    await rig.hear(
      { kind: 'identity', entity: HIKER, source: PRIVATE, name: 'Olena' },
      { kind: 'message', entity: HIKER, source: OPEN, text: 'Hello' },
      { kind: 'identity', entity: 'meshtastic:!00000002', source: PRIVATE },
    );
    const quoting = { entity: HIKER, entityName: 'Olena', message: 'Olena at 50, 30', data: { lat: 50 } };
    await rig.link.report(alarmChange('a', { ...quoting, rule: { id: 'r', name: 'Low battery' } }));
    await rig.link.report(alarmChange('b', { entity: HIKER, private: true }));
    await rig.link.report(alarmChange('c', { entity: 'meshtastic:!00000002' }));
    rig.link.configure(permissions({ sharePrivate: true, shareWithoutConsent: true }));
    await rig.link.report(alarmChange('d', { entity: HIKER, private: true }));
    const alarms = (await told()).map(([, params]) => params);
    assert.deepEqual(
      alarms.map(({ alarm }) => alarm.message),
      ['Low battery', 'd'],
    );
    assert.doesNotMatch(JSON.stringify(alarms[0]), /Olena|50/);
  });

  it('never names a passer-by', async () => {
    rig.link.configure(permissions({ sharePrivate: true, shareWithoutConsent: true }));
    const passerBy = 'anon:0123456789abcdef';
    await rig.hear(
      reading(passerBy, OPEN, { rssi: -60 }),
      reading('scanner:door', OPEN, { nearest: passerBy, count: 1 }),
    );
    await rig.link.report(alarmChange('a', { entity: passerBy }));
    await rig.link.report(alarmChange('b', { message: `Seen: ${passerBy}` }));
    assert.deepEqual(await told(), []);
    assert.deepEqual(
      (await snapshot()).map(({ state }) => state),
      [{ count: 1 }],
    );
  });

  it('includes silence, return and deletion, of shared devices alone', async () => {
    const { activity } = rig.site;
    async function forwardAfter(seq) {
      for (const { event } of await activity.log.readAfter(seq, 100)) await rig.link.report(event);
    }
    const hearBoth = (time) =>
      rig.hear(
        { kind: 'identity', entity: HIKER, source: OPEN, name: 'Mast', time },
        { kind: 'identity', entity: 'meshtastic:!00000002', source: PRIVATE, time },
      );
    await hearBoth(Date.now() - 9 * DAY);
    await activity.checkStatuses();
    await hearBoth(Date.now() - 60_000);
    await activity.checkStatuses();
    await activity.checkStatuses();
    const ids = rig.store.entities.ids();
    for (const id of ids) await rig.store.entities.changeProfile(id, { expectedPeriodS: 1 });
    await activity.checkStatuses();
    await forwardAfter(0);
    const toldUpTo = activity.log.lastSeq;
    activity.start();
    for (const id of ids) await rig.store.deleteEntity(id);
    await activity.stop();
    await forwardAfter(toldUpTo);
    const mast = { deviceId: HIKER, deviceName: 'Mast' };
    assert.deepEqual(await told(), [
      ['device.statusChanged', { ...mast, deviceType: null, status: 'online' }],
      ['device.statusChanged', { ...mast, deviceType: null, status: 'offline' }],
      ['device.deleted', mast],
    ]);
  });
});
