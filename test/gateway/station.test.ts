import assert from 'node:assert/strict';
import mqtt from 'mqtt';
import { StationDevice } from '../../runtime/simulator/station/station-device.js';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

describe('the station of a running gateway', () => {
  let gateway, lamp, button;
  const clients = [];

  /** On a connection of its own, with a last will. `heard` gathers what is sent to it. */
  async function plugIn(spec) {
    const device = new StationDevice({ stationId: 'home', ...spec });
    const client = await mqtt.connectAsync(`mqtt://127.0.0.1:${gateway.mqttPort}`, {
      will: { ...device.lastWill, qos: 1 },
      reconnectPeriod: 0,
    });
    clients.push(client.on('error', () => {}));
    const heard = [];
    const send = (...frames) =>
      frames.forEach(({ topic, payload }) => client.publish(topic, payload, { qos: 1 }));
    client.on('message', (topic, payload) => {
      const { status, action } = JSON.parse(payload.toString());
      heard.push(status ?? action);
      send(...device.receive({ topic, payload }, Date.now()));
    });
    await client.subscribeAsync(device.topics, { qos: 1 });
    send(...device.report(Date.now()));
    return { device, client, heard, send };
  }
  const register = (body) => gateway.api('station/devices', { body });
  const entity = (id) => gateway.api(`entities/station:${id}`);
  const waiting = async () =>
    (await gateway.api('station/waiting')).items.map(({ externalId }) => externalId);
  async function command(name, params = {}) {
    const { id } = await gateway.api('commands', { body: { entity: 'station:lamp', name, params } });
    await eventually(async () => assert.equal((await gateway.api(`commands/${id}`)).status, 'confirmed'));
  }

  before(async () => (gateway = await startGateway()));
  after(async () => {
    await Promise.all(clients.map((client) => client.endAsync(true)));
    await gateway.stop();
  });

  it('turns a stranger away, lists it, and answers it as soon as it is adopted', async () => {
    lamp = await plugIn({
      deviceId: 'lamp',
      type: 'light',
      kitTag: 'k',
      state: { on: false, brightness: 10 },
    });
    await eventually(() => assert.deepEqual(lamp.heard, ['unknown_device']));
    assert.deepEqual([await waiting(), (await gateway.api('entities')).items], [['lamp'], []]);

    await gateway.api('station/waiting/lamp/adopt', { method: 'POST' });
    await eventually(async () =>
      assert.deepEqual((await entity('lamp')).values, { on: false, brightness: 10 }),
    );
    assert.deepEqual([lamp.heard, await waiting()], [['unknown_device', 'ok'], []]);
    assert.equal((await entity('lamp')).model, 'light');
  });

  it('confirms commands by what the device says next', async () => {
    await command('set_brightness', { brightness: 80 });
    await command('ota_update', { url: 'http://192.0.2.1/light-0.2.5.bin' });
    await eventually(() => assert.ok(lamp.device.accepted));
    await command('turn_off');
    await eventually(async () => {
      const { values, firmware } = await entity('lamp');
      assert.deepEqual([values, firmware], [{ on: false, brightness: 80 }, '0.2.5']);
    });
  });

  it("lets a button switch its kit's light, and nothing again on a replay", async () => {
    await register({ externalId: 'button', name: 'Door switch' });
    button = await plugIn({ deviceId: 'button', type: 'switch-pir', kitTag: 'k', state: { motion: false } });
    await eventually(async () => assert.equal((await entity('button')).name, 'Door switch'));
    lamp.heard.length = 0;
    button.send(button.device.press());
    await eventually(async () => assert.equal((await entity('lamp')).values.on, true));

    await gateway.deploy();
    const late = { kind: 'event', entity: 'station:button', name: 'button_press', time: Date.now() - 60_000 };
    await gateway.api('observations', { body: [late] });
    await gateway.publish('station/home/device/button/state', '{"state":{"motion":true}}');
    await eventually(() => assert.deepEqual(lamp.heard, ['toggle', 'turn_on']));
    assert.deepEqual(button.heard, ['ok']);
  });

  it('shows a last will as offline at once, to the API and to silence rules', async () => {
    const rule = { name: 'Gone', when: { type: 'silence' }, appliesTo: { entities: ['station:button'] } };
    await gateway.api('rules', { body: rule });
    button.client.stream.destroy();
    await eventually(async () => assert.equal((await entity('button')).status, 'offline'));
    await eventually(async () => {
      const { items } = await gateway.api('alarms');
      assert.ok(items.some(({ message }) => message === 'Door switch has gone offline'));
    });
  });

  it('takes reports over HTTP from a device as itself, until it is deleted', async () => {
    await register({ externalId: 'meter' });
    const issue = async () => (await gateway.api('station/devices/meter/token', { method: 'POST' })).token;
    const [old, token] = [await issue(), await issue()];
    const post = async (path, body, key = token) =>
      (
        await gateway.request(`station/devices/${path}`, {
          body,
          token: '',
          headers: { 'x-device-token': key },
        })
      ).status;

    const state = { state: { power: 5 } };
    assert.equal(await post('meter/state', state), 204);
    assert.equal(await post('meter/event', { event: 'device_event', data: { action: 'surge' } }), 204);
    assert.equal(await post('meter/heartbeat', {}), 204);
    await eventually(async () => assert.deepEqual((await entity('meter')).values, { power: 5 }));
    assert.deepEqual(
      [
        await post('meter/state', state, old),
        await post('lamp/state', state),
        await post('meter/token', {}),
        await post('meter/state', { state: 1 }),
      ],
      [401, 403, 401, 400],
    );

    await gateway.api('entities/station:meter', { method: 'DELETE' });
    await eventually(async () => assert.equal(await post('meter/state', state), 401));
    await gateway.publish('station/home/device/meter/heartbeat', '{}');
    await eventually(async () => assert.deepEqual(await waiting(), ['meter']));
    await gateway.api('station/waiting/meter', { method: 'DELETE' });
  });

  describe('on the dashboard', () => {
    needsPrograms('chromium');

    it('adopts with one click, and shows a token once', async () => {
      const browser = await launchBrowser();
      try {
        const { page, close } = await openDashboard(browser, gateway, { hash: '#/devices' });
        const plug = await plugIn({ deviceId: '<b>plug', type: 'smart-plug', state: { energy: 3 } });
        await page
          .locator('fs-notice', { hasText: '<b>plug' })
          .getByRole('button', { name: 'Adopt' })
          .click();
        await page.locator('fs-device-card', { hasText: '<b>plug' }).getByRole('link').click();
        assert.deepEqual(plug.heard, ['unknown_device', 'ok']);

        // It comes late, and moves the next one aside.
        await page.getByRole('tab', { name: 'Commands' }).waitFor();
        await page.getByRole('tab', { name: 'Settings' }).click();
        await page.getByRole('button', { name: 'Issue' }).click();
        assert.match(await page.locator('fs-device-token code').innerText(), /^[0-9a-f]{32}$/);
        await page.reload();
        await page.getByRole('button', { name: 'Renew' }).waitFor();
        assert.equal(await page.locator('fs-device-token code').count(), 0);
        await close();
      } finally {
        await browser.close();
      }
    });
  });

  describe('after a crash', () => {
    it('remembers its devices, and adopts anyone with --adopt-devices', async () => {
      await gateway.kill();
      gateway = await gateway.restart({ args: ['--adopt-devices'] });
      const { items } = await gateway.api('station/devices');
      assert.deepEqual(items.map(({ externalId }) => externalId).slice(0, 2), ['lamp', 'button']);
      const newcomer = await plugIn({ deviceId: 'new', type: 'climate', state: { temperature: 20 } });
      await eventually(async () => assert.deepEqual((await entity('new')).units, { temperature: '°C' }));
      assert.deepEqual(newcomer.heard, ['ok']);
    });
  });
});
