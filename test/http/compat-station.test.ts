import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { hashSync } from 'bcryptjs';
import WebSocket from 'ws';
import { WIFI, withWorkshop } from '../features/provisioning/workshop.js';
import { eventually } from '../support/environment.js';

describe("the station's compatible API", () => {
  let host, token, stop;
  afterEach(() => stop());
  const shop = withWorkshop();

  async function call(method, path, { body, headers = { authorization: `Bearer ${token}` } }: any = {}) {
    const response = await fetch(new URL(path, `http://${host}/compat/station/`), {
      method,
      headers: { ...headers, 'content-type': 'application/json' },
      body: body && JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, body: text && JSON.parse(text), headers: response.headers };
  }
  const statusOf = async (method, path, options?) => (await call(method, path, options)).status;
  const bearer = (value) => ({ headers: { authorization: `Bearer ${value}` } });
  const logIn = (body) => call('POST', 'api/auth/login', { body, headers: {} });
  async function viewerToken() {
    await shop.site.accounts.create({ username: 'vera', role: 'viewer', password: 'a-password' });
    return (await logIn({ username: 'vera', password: 'a-password' })).body.token;
  }
  async function connect(value = token) {
    const socket = new WebSocket(`ws://${host}/compat/station/ws?token=${value}`);
    const messages = [];
    socket.on('message', (data) => messages.push(JSON.parse(String(data))));
    const closed = once(socket, 'close').then(([code]) => code);
    await once(socket, 'open');
    const first = (type) =>
      eventually(() => messages.find((each) => each.type === type) ?? assert.fail(type));
    const startProvisioning = () => socket.send('{"type":"provisioning_start"}');
    return { socket, messages, closed, first, startProvisioning };
  }

  beforeEach(async () => {
    await shop.open();
    // Loaded as the nodes are, so that it knows their errors.
    const pages = new (await import('../../runtime/http/site-server.js')).SiteServer(shop.site);
    const server = createServer((request, response) => pages.handle(request, response, () => response.end()));
    server.on('upgrade', (...upgrade) => pages.upgrade('', ...upgrade));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    host = `127.0.0.1:${(server.address() as any).port}`;
    stop = () => (pages.close(), server.close().closeAllConnections());
    const stationPasswordHash = hashSync('her password', 4);
    const user = { cloudUserId: '1', email: 'ann@home.example', role: 'member', stationPasswordHash };
    await shop.site.members.apply({ type: 'member_added', user });
    ({ token } = (await logIn({ email: user.email, password: 'her password' })).body);
  });

  it('lets a member find, add, switch and delete a light, and announces each step', async () => {
    const { id: externalId } = shop.station({ name: 'Light' });
    const deviceId = `station:${externalId}`;
    const [live, later, bystander] = [await connect(), await connect(), await connect(await viewerToken())];
    assert.equal(shop.air.running.size, 0);
    const candidate = { type: 'provisioning_candidate', externalId, deviceType: null, defaultName: 'Light' };
    for (const client of [live, later]) {
      client.startProvisioning();
      assert.deepEqual(await client.first('provisioning_candidate'), candidate);
    }
    bystander.socket.send('not JSON');
    bystander.socket.send('null');
    bystander.startProvisioning();
    assert.match((await bystander.first('error')).message, /needs the role operator/);

    const body = { externalId, name: 'Lamp', location: 'Hall', ssid: WIFI.ssid, psk: WIFI.password };
    const { device } = (await call('POST', 'provisioning/add', { body })).body;
    assert.deepEqual([device.id, device.name, device.location], [deviceId, 'Lamp', 'Hall']);
    assert.equal((await live.first('device_status_changed')).status, 'online');
    assert.equal((await live.first('device_state_changed')).state.on, true);

    const sent = await call('POST', `api/devices/${externalId}/command`, { body: { action: 'turn_off' } });
    assert.equal(sent.body.status, 'ok');
    const { timestamp, ...transition } = await live.first('device_state_transition');
    assert.deepEqual(transition, {
      type: 'device_state_transition',
      deviceId,
      key: 'on',
      from: true,
      to: false,
    });
    assert.equal(new Date(timestamp).toISOString(), timestamp);
    const { event, data } = await live.first('device_event');
    assert.deepEqual([event, data], ['device_event', { action: 'turned_off' }]);
    const listed = await call('GET', `api/devices?stationId=${shop.site.station.stationId}`);
    assert.deepEqual([listed.body.length, listed.body[0].state.on], [1, false]);
    assert.deepEqual((await call('GET', 'api/devices?stationId=another')).body, []);

    assert.equal(await statusOf('DELETE', `api/devices/${deviceId}`), 204);
    assert.deepEqual(await bystander.first('device_deleted'), { type: 'device_deleted', deviceId });
    assert.ok(!bystander.messages.some(({ type }) => type === 'provisioning_candidate'));
    live.socket.close();
    later.socket.close();
    await eventually(() => assert.equal(shop.air.running.size, 0));
  });

  it('checks each caller, HEAD like GET, and refuses with a message', async () => {
    const { station, tokens, provisioning } = shop.site;
    await Promise.all([station.register('lamp'), station.register('other')]);
    const deviceToken = await tokens.issue('device', 'station:lamp');
    for (const name of ['X-Device-Token', 'Device-Token']) {
      const { body } = await call('GET', 'api/devices', { headers: { [name]: deviceToken } });
      assert.deepEqual([body.length, body[0].externalId], [1, 'lamp']);
    }
    assert.deepEqual((await call('GET', 'api/health', { headers: {} })).body, { status: 'ok' });
    assert.deepEqual((await call('GET', 'api/device-types')).body, station.types);
    const cloudStatus = (await call('GET', '/api/v1/cloud/status')).body;
    assert.deepEqual((await call('GET', 'api/cloud/status')).body, cloudStatus);
    for (const path of ['api/devices', 'api/device-types', 'api/cloud/status'])
      assert.deepEqual(
        [await statusOf('HEAD', path, { headers: {} }), await statusOf('HEAD', path)],
        [401, 200],
      );

    const viewer = bearer(await viewerToken());
    const absent = { body: { externalId: 'a4cf12000099' } };
    provisioning.timings.requestMs = 20;
    await shop.keepBluetoothReady();
    for (const [method, path, options, expected] of [
      ['GET', 'api/devices', { headers: { 'X-Device-Token': 'wrong' } }, /^401 /],
      ['DELETE', 'api/devices/lamp', { headers: { 'X-Device-Token': deviceToken } }, /^401 /],
      ['DELETE', 'api/devices/lamp', viewer, /^403 /],
      ['POST', 'api/devices/lamp/command', viewer, /^403 /],
      ['POST', 'api/provisioning/add', viewer, /^403 /],
      ['POST', 'api/devices/lamp/command', { body: {} }, /^400 .*must name an action/],
      ['POST', 'api/devices/ghost/command', { body: { action: 'toggle' } }, /^404 There is no device ghost/],
      ['POST', 'api/provisioning/add', absent, /^502 /],
      ['GET', 'api/zones', {}, /^404 /],
    ] as const) {
      const { status, body } = await call(method, path, options);
      assert.match(`${status} ${body.message}`, expected);
      assert.deepEqual(Object.keys(body), ['message']);
    }
  });

  it('renews a session, closes a socket that has none, and shares the limit on guesses', async () => {
    assert.equal(await (await connect('wrong')).closed, 1008);
    const renewed = await call('POST', 'api/auth/refresh');
    assert.equal(await statusOf('POST', 'api/auth/refresh'), 401);
    const cookie = renewed.headers.get('set-cookie');
    assert.match(cookie, /HttpOnly/);
    const me = await call('GET', '/api/v1/auth/me', { headers: { cookie: cookie.split(';')[0] } });
    assert.deepEqual(me.body, { username: 'ann@home.example', role: 'operator' });

    const live = await connect(renewed.body.token);
    await shop.site.members.apply({ type: 'member_removed', cloudUserId: '1' });
    assert.equal(await live.closed, 1008);

    for (let count = 0; count < 10; count++) assert.equal((await logIn({ password: 'no name' })).status, 400);
    const body = { username: 'admin', password: 'test-password' };
    assert.deepEqual(
      [(await logIn(body)).status, await statusOf('POST', '/api/v1/auth/login', { body })],
      [429, 429],
    );
  });
});
