import assert from 'node:assert/strict';
import { launchBrowser } from '../../support/browser.js';
import { eventually } from '../../support/environment.js';
import { startGateway } from '../../support/gateway.js';
import { needsPrograms } from '../../support/programs.js';

const ACCOUNT = ['username', 'password'];
const EXTERNAL = ['name', 'mode', 'url', 'protocolVersion', 'clientId', ...ACCOUNT];

describe("the broker node's form", function () {
  this.timeout(90_000);
  needsPrograms('chromium');
  let gateway, browser, page;

  const input = (setting) => page.locator(`#node-config-input-${setting}`);
  const settingsMatching = (selector) =>
    page
      .locator(`[id^=node-config-input-]${selector}`)
      .evaluateAll((inputs) => inputs.map(({ id }) => id.replace('node-config-input-', '')));
  const shows = (settings) =>
    eventually(async () => assert.deepEqual(await settingsMatching(':visible'), settings));
  const marks = (settings) =>
    eventually(async () => assert.deepEqual(await settingsMatching('.input-error'), settings));

  async function enter(setting, value) {
    await input(setting).fill(value);
    await input(setting).dispatchEvent('change');
  }

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    page = await browser.newPage();
    await page.route(
      (url) => url.origin !== gateway.url,
      (route) => route.abort(),
    );
    await page.goto(`${gateway.url}/editor/?access_token=${gateway.token}`);
    const { id } = (await gateway.api('/editor/flows')).find(({ type }) => type === 'field-broker');
    await page.waitForFunction(`window.RED?.nodes?.node('${id}')`);
    await page.evaluate(`RED.editor.editConfig('', 'field-broker', '${id}')`);
    await input('mode').waitFor();
  });

  after(async () => {
    await browser?.close();
    await gateway?.stop();
  });

  it('shows only the rows that apply', async () => {
    await shows(['name', 'mode']);
    await input('mode').selectOption('embedded');
    await shows([
      'name',
      'mode',
      'host',
      'port',
      ...ACCOUNT,
      'allowAnonymous',
      'tlsCertFile',
      'tlsKeyFile',
      'tlsPassphrase',
      'tlsPort',
    ]);
    await input('mode').selectOption('external');
    await shows(EXTERNAL);
    await enter('url', 'mqtts://broker.test');
    await shows([...EXTERNAL, 'caFile', 'certFile', 'keyFile', 'keyPassphrase', 'verifyCertificate']);
  });

  it('marks a bad URL, and one that holds a password', async () => {
    await input('mode').selectOption('external');
    for (const url of ['mqtt://broker.test', 'wss://me@[::1]:8443/mqtt?v=1', '${BROKER_URL}']) {
      await enter('url', url);
      await marks([]);
    }
    for (const url of ['', 'broker.test:1883', 'http://broker.test', 'mqtt://me:secret@broker.test']) {
      await enter('url', url);
      await marks(['url']);
    }
  });

  it('judges other settings only while they apply', async () => {
    await input('mode').selectOption('external');
    await enter('url', 'mqtts://broker.test');
    await enter('certFile', 'client.pem');
    await marks(['keyFile']);
    await input('mode').selectOption('embedded');
    await enter('host', 'localhost:1883');
    await enter('port', '70000');
    await marks(['host', 'port']);
    await input('mode').selectOption('default');
    await marks([]);
  });
});
