import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import mqtt from 'mqtt';
import WebSocket from 'ws';
import { launchBrowser, openDashboard } from '../../support/browser.js';
import { startGateway } from '../../support/gateway.js';
import { needsPrograms } from '../../support/programs.js';
import { countriesAs, geoLite, mmdbOf } from './mmdb.js';

describe('the firewall of a running gateway', () => {
  needsPrograms('chromium');
  let gateway, browser, page, close;

  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  const shown = (text) => page.getByText(text).first().waitFor();

  async function statusOf(path, localAddress, options = {}) {
    const [response] = await once(
      request(gateway.url + path, { localAddress, agent: false, ...options }).end(),
      'response',
    );
    return response.resume().statusCode;
  }

  before(async function () {
    // Elsewhere, loopback has one address.
    if (process.platform !== 'linux') this.skip();
    const args = ['--trust-proxy', '127.0.0.9', '--mqtt-anonymous'];
    [gateway, browser] = await Promise.all([startGateway({ args }), launchBrowser()]);
    // As through a proxy on this machine, so that the browser gets no favours for being local.
    const extraHTTPHeaders = { 'x-forwarded-for': '192.0.2.50' };
    ({ page, close } = await openDashboard(browser, gateway, {
      hash: '#/settings?view=firewall',
      extraHTTPHeaders,
    }));
  });
  after(() => close?.().finally(() => Promise.all([browser.close(), gateway.stop()])));

  it('lets a first visit through its default limits, and warns of the untrusted proxy', async () => {
    await shown('Forwarded requests come from 127.0.0.1');
    assert.deepEqual((await gateway.api('firewall')).refusals, []);
  });

  it("counts failures at the editor's sign-in with those at the API's", async () => {
    const fail = (path) => statusOf(path, '127.0.4.1', { method: 'POST' });
    for (let count = 0; count < 10; count++) assert.equal(await fail('/api/v1/auth/login'), 400);
    assert.equal(await fail('/editor/auth/token'), 429);
  });

  it("closes the editor, its socket, the flows' paths and the broker to a pasted list", async () => {
    const localAddress = '127.0.1.1';
    const editorSocket = () => new WebSocket(`${gateway.url}/editor/comms`, { localAddress });
    const editor = editorSocket();
    const stream = () => connect({ host: '127.0.0.1', port: gateway.ports.mqttPort, localAddress });
    const device = new mqtt.MqttClient(stream, { reconnectPeriod: 0 });
    await Promise.all([once(editor, 'open'), once(device as any, 'connect')]);
    assert.equal(await statusOf('/a-flow', localAddress), 404);

    await click('Add rules');
    await page.getByLabel('Addresses and ranges').fill('127.0.1.0/24 # guests\n127.0.2');
    await click('Save');
    await shown('Line 2: "127.0.2" is not an address');
    await page.getByLabel('Addresses and ranges').fill('127.0.1.0/24 # guests');
    const deviceClosed = new Promise<void>((resolve) => device.on('error', () => {}).once('close', resolve));
    await Promise.all([once(editor, 'close'), deviceClosed, click('Save')]);
    await shown('guests');

    for (const path of ['/', '/editor/', '/a-flow']) assert.equal(await statusOf(path, localAddress), 403);
    await assert.rejects(once(editorSocket(), 'open'), /403/);
  });

  it('refuses a country that was chosen in the tab', async () => {
    const buffer = mmdbOf(countriesAs(geoLite));
    await page.locator('input[type=file]').setInputFiles({ name: 'country.mmdb', mimeType: '', buffer });
    await click('Edit: Countries');
    await page.getByLabel('Rule', { exact: true }).selectOption('Refuse these');
    await page.getByRole('combobox', { name: 'Countries' }).fill('France');
    await page.keyboard.press('Enter');
    await click('Save');
    await shown('Refuse these: France');
    assert.equal(await statusOf('/', '127.0.0.9', { headers: { 'x-forwarded-for': '198.51.100.1' } }), 403);

    await page.getByRole('textbox', { name: 'Check an address' }).fill('198.51.100.1');
    await click('Check');
    await shown('198.51.100.1 is refused.');
  });

  it('bans an address and lifts the ban', async () => {
    await click('Ban an address');
    await page.getByLabel('Address or range').fill('127.0.3.1');
    await click('Ban');
    await page.locator('fs-firewall-bans').getByText('127.0.3.1', { exact: true }).waitFor();
    assert.equal(await statusOf('/', '127.0.3.1'), 403);
    await click('Lift');
    await shown('Nobody is banned.');
    assert.equal(await statusOf('/', '127.0.3.1'), 200);
  });
});
