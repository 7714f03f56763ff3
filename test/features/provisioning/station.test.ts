import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { Site } from '../../../runtime/features/site.js';
import { eventually, scratchFolder } from '../../support/environment.js';
import { quietLog } from '../../support/site.js';
import { WIFI, withWorkshop } from './workshop.js';

const SERVICE = '12c158d5-220f-4be9-b46a-a235f44c412a';
const CHARACTERISTIC = '85e4cb5a-4718-47e3-b363-b2d82655ee1e';

describe('provisioning a station device', () => {
  const shop = withWorkshop();
  const holderOf = (token) => shop.site.tokens.subjectOf('device', token);
  const neverJoins = { onJoined() {} };

  async function fails(code, device, request = {}, timings = {}) {
    const attempt = await shop.add(device, request, timings);
    assert.deepEqual([attempt.status, attempt.failure?.code], ['failed', code], attempt.failure?.message);
    assert.deepEqual(shop.site.station.devices(), []);
    if (device.saved) assert.equal(holderOf(device.saved.device_token), undefined);
    return attempt;
  }

  it('writes the seven settings, and succeeds on its handshake', async () => {
    await shop.open();
    const device = shop.station({ uuids: { service: SERVICE, characteristic: CHARACTERISTIC } });
    const attempt = await shop.add(device, { name: 'Hall light', location: 'Hall' });
    const entity = 'station:a4cf12000001';
    assert.deepEqual([attempt.status, attempt.method, attempt.entity], ['succeeded', 'station', entity]);
    assert.deepEqual(shop.steps, ['waiting', 'connecting', 'sending', 'joining']);

    const { device_token: token, ...rest } = device.saved;
    assert.deepEqual(rest, {
      ...WIFI,
      mqtt_host: 'gateway.test',
      mqtt_port: 1884,
      device_id: 'a4cf12000001',
      station_id: shop.site.station.stationId,
    });
    assert.match(token, /^[0-9a-f]{32}$/);
    assert.equal(holderOf(token), entity);
    await eventually(() => {
      const { name, zone, values } = shop.site.store.entities.get(entity);
      assert.deepEqual([name, zone, values.on], ['Hall light', 'Hall', true]);
    });
    await eventually(() => assert.equal(shop.air.running.size, 0));
  });

  it('uses the UUIDs of its node, and takes a restart before the acknowledgement', async () => {
    const uuids = { service: 'ffe0', characteristic: 'ffe1' };
    await shop.open({ serviceUuid: 'FFE0', characteristicUuid: 'FFE1' });
    await fails('unsupported', shop.station({ uuids: { ...uuids, characteristic: 'ffe2' } }));
    const device = shop.station({ uuids });
    const { write } = device.characteristics.ffe1;
    device.characteristics.ffe1.write = (bytes) => (write(bytes), device.radio.drop());
    assert.equal((await shop.add(device)).status, 'succeeded');
  });

  it('says why it failed, leaves no device behind, and allows a retry', async () => {
    await shop.open();
    await shop.keepBluetoothReady();
    await fails('timeout', shop.station(neverJoins), {}, { confirmMs: 50 });

    const leaver = shop.station(neverJoins);
    leaver.characteristics[CHARACTERISTIC].write = () => leaver.radio.leave();
    await fails('walked_away', leaver, {}, { confirmMs: 50 });
    await fails('walked_away', leaver, {}, { requestMs: 100 });

    const refuser = shop.station();
    refuser.characteristics[CHARACTERISTIC].write = () => assert.fail('Invalid attribute length');
    await fails('device_error', refuser);

    const device = shop.station();
    await fails('wrong_password', device, { psk: 'not-the-password' }, { confirmMs: 1000 });
    assert.equal((await shop.add(device)).status, 'succeeded');
  });

  it("is not confirmed by another device's handshake, and can be cancelled", async () => {
    await shop.open();
    await shop.site.station.register('other');
    shop.at('joining', ({ id }) => {
      shop.site.station.once('handshake', () => setImmediate(() => shop.provisioning.attempts.cancel(id)));
      shop.handshake({ device_id: 'other', station_id: 'any' });
    });
    const device = shop.station(neverJoins);
    assert.equal((await shop.add(device)).failure.code, 'cancelled');
    assert.equal(shop.site.station.isKnown(device.id), false);
  });

  it("keeps a working device's token until a new one is confirmed", async () => {
    await shop.open();
    const device = shop.station();
    const { entity } = await shop.add(device, { name: 'Porch' });
    const first = device.saved.device_token;

    device.advertising = true;
    assert.equal(
      (await shop.add(device, { name: 'Other', password: 'wrong' }, { confirmMs: 50 })).status,
      'failed',
    );
    assert.deepEqual([holderOf(first), holderOf(device.saved.device_token)], [entity, undefined]);
    assert.equal(shop.site.station.device(device.id).name, 'Porch');

    assert.equal((await shop.add(device)).status, 'succeeded');
    assert.deepEqual([holderOf(first), holderOf(device.saved.device_token)], [undefined, entity]);
  });

  it('leaves no device behind a crash', async () => {
    await shop.open();
    const device = shop.station(neverJoins);
    const folder = scratchFolder();
    const joining = new Promise((resolve) => shop.at('joining', resolve));
    void shop.add(device);
    await joining;
    assert.ok(shop.site.station.isKnown(device.id));
    cpSync(shop.folder, folder, { recursive: true, filter: (path) => !/-shm$|lock/.test(path) });
    const site = await Site.open({ folder, log: quietLog });
    assert.deepEqual([site.station.stationId, site.station.devices()], [shop.site.station.stationId, []]);
    await site.close();
  });

  it('writes nothing when the broker listens only on loopback', async () => {
    await shop.open({ mqttHost: '', mqttPort: '' });
    const device = shop.station();
    assert.equal(shop.provisioning.setup().stationProblem.code, 'broker_unreachable');
    await fails('broker_unreachable', device);
    assert.equal(device.saved, undefined);
    assert.equal((await shop.add(shop.improv())).status, 'succeeded');
  });
});
