import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { eventually } from '../../support/environment.js';
import { apiClient } from '../../support/gateway.js';
import { openLive } from '../../support/live.js';
import { WIFI, withWorkshop } from './workshop.js';

describe('watching for new devices', () => {
  let gateway, stop;
  afterEach(() => stop());
  const shop = withWorkshop();
  const signIn = async (username, password) =>
    (await apiClient(gateway.url, '').api('auth/login', { body: { username, password } })).token;
  const watch = (token = gateway.token) =>
    openLive(gateway, { authorization: `Bearer ${token}` }, 'provisioning/live');
  const idsOf = (candidates) => [...new Set(candidates.map(({ externalId }) => externalId))];

  beforeEach(async () => {
    await shop.open();
    // Loaded as the nodes are, so that it knows their errors.
    const pages = new (await import('../../../runtime/http/site-server.js')).SiteServer(shop.site);
    const server = createServer((request, response) => pages.handle(request, response, () => response.end()));
    server.on('upgrade', (...upgrade) => pages.upgrade('', ...upgrade));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    gateway = { url: `http://127.0.0.1:${(server.address() as any).port}` };
    gateway.token = await signIn('admin', 'test-password');
    Object.assign(gateway, apiClient(gateway.url, gateway.token));
    stop = () => (pages.close(), server.close().closeAllConnections());
  });

  it('scans from the first watcher to the last, and gives a later one the list so far', async () => {
    const station = shop.station({ name: 'Light\n', rssi: -70 });
    const improv = shop.improv({ rssi: -40, hasButton: true, capabilities: ['identify'] });
    const old = shop.improv({ name: 'Old', rssi: -80, isRevision1: true });
    shop.improv({ name: 'Set up already' }).state = 4;
    shop.air.add({ address: '02:00:00:00:00:01', name: 'A phone' });
    assert.equal(shop.air.running.size, 0);

    const first = await watch();
    assert.deepEqual(first.messages[0].setup, {
      ssid: WIFI.ssid,
      broker: { host: 'gateway.test', port: 1884 },
    });
    await eventually(() => assert.equal(idsOf(first.all('candidate')).length, 3));
    const second = await watch();
    assert.deepEqual(
      second.messages[0].candidates.map(({ lastSeen: _, ...candidate }) => candidate),
      [
        {
          externalId: improv.id,
          method: 'improv',
          defaultName: improv.id,
          rssi: -40,
          capabilities: ['identify'],
          needsAuthorization: true,
        },
        { externalId: station.id, method: 'station', defaultName: 'Light', rssi: -70 },
        { externalId: old.id, method: 'improv', defaultName: 'Old', rssi: -80 },
      ],
    );

    first.socket.close();
    await once(first.socket, 'close');
    station.radio.script.rssi = -30;
    await eventually(() => assert.ok(second.all('candidate').some(({ rssi }) => rssi === -30)));
    second.socket.close();
    await eventually(() => assert.equal(shop.air.running.size, 0));

    const third = await watch();
    assert.deepEqual(third.messages[0].candidates, []);
    await eventually(() => assert.ok(idsOf(third.all('candidate')).includes(old.id)));
    shop.provisioning.timings.silenceMs = 100;
    old.radio.leave();
    await eventually(() => assert.ok(third.all('externalId').includes(old.id)));

    shop.air.setState('poweredOff');
    await eventually(() => assert.match(third.all('bluetooth').at(-1).detail, /rfkill/));
  });

  it('keeps the nearest of a crowd', async () => {
    for (let index = 0; index < 210; index++) {
      const address = `02:00:00:00:00:${index.toString(16).padStart(2, '0')}`;
      shop.improv({ address, rssi: index < 205 ? -90 : -50 });
    }
    await watch();
    await eventually(() => {
      const all = shop.provisioning.candidates.all();
      assert.deepEqual([all.length, all.filter(({ rssi }) => rssi === -50).length], [200, 5]);
    });
  });

  it('adds a device by the API, and tells its progress', async () => {
    const device = shop.improv({ hasButton: true, capabilities: ['identify'] });
    const { all } = await watch();
    const post = (path, body = {}, token = undefined) =>
      gateway.request(`provisioning/${path}`, { body, token });
    const refusal = async (...args: [any, any?, any?]) => (await (await post(...args)).json()).code;

    assert.equal((await post(`candidates/${device.id}/identify`)).status, 204);
    assert.deepEqual(await (await post(`candidates/${device.id}/inspect`)).json(), {
      capabilities: ['identify'],
    });
    assert.equal(await refusal('candidates/nobody/inspect'), 'invalid');
    assert.equal(await refusal('add', { externalId: device.id, ssid: 'я'.repeat(17) }), 'invalid');
    assert.equal(await refusal('add', { externalId: device.id, password: 'a', psk: 'b' }), 'invalid');

    const cancelled = await gateway.api('provisioning/add', { body: { externalId: device.id } });
    assert.equal(await refusal('add', { externalId: device.id }), 'conflict');
    assert.equal((await (await post(`attempts/${cancelled.id}/cancel`)).json()).failure.code, 'cancelled');

    shop.at('authorizing', () => device.pressButton());
    const body = { externalId: device.spec.address.toUpperCase(), ssid: WIFI.ssid, psk: WIFI.password };
    const { id } = await gateway.api('provisioning/add', { body });
    const progress = () => all('attempt').filter((attempt) => attempt.id === id);
    await eventually(() => assert.equal(progress().at(-1).status, 'succeeded'));
    assert.deepEqual(
      [...new Set(progress().map(({ step }) => step))],
      ['waiting', 'connecting', 'authorizing', 'sending', 'joining'],
    );
    assert.deepEqual(await gateway.api(`provisioning/attempts/${id}`), progress().at(-1));
    assert.ok(all('externalId').includes(device.id));

    await gateway.api('users', { body: { username: 'guest', password: 'guest-password', role: 'viewer' } });
    const token = await signIn('guest', 'guest-password');
    await assert.rejects(watch(token), /403/);
    assert.equal(await refusal('add', body, token), 'forbidden');
  });
});
