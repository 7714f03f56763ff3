import assert from 'node:assert/strict';
import { SimulatedMeshtasticRadio } from '../../runtime/simulator/meshtastic/radio.js';
import { preloading } from '../support/preload.js';
import { launchBrowser } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';
import { plugRadio } from '../support/pty.js';

describe('a gateway started with --radio', function () {
  this.timeout(90_000);
  needsPrograms('socat', 'chromium');
  const simulated = new SimulatedMeshtasticRadio();
  let gateway, browser, usb;

  const radios = async () => (await gateway.api('sources')).items.filter(({ radio }) => radio);
  const areIn = (...states) =>
    eventually(async () =>
      assert.deepEqual(
        (await radios()).map(({ state }) => state),
        states,
      ),
    );
  const stores = (text) =>
    eventually(async () => {
      const { items } = await gateway.api('observations?kind=message');
      assert.equal(items.filter((message) => message.text.includes(text)).length, 1);
    });

  before(async () => {
    usb = await plugRadio(simulated);
    [gateway, browser] = await Promise.all([
      startGateway({
        args: [
          '--radio',
          `meshtastic:${usb.path}`,
          '--radio',
          'meshcore:ble://MeshCore-Barn',
          '--receive-only',
        ],
        env: preloading(new URL('ble-radio.ts', import.meta.url)),
      }),
      launchBrowser(),
    ]);
    await areIn('connected', 'connected');
  });

  after(async () => {
    await browser?.close();
    await gateway?.kill();
    await usb?.unplug();
  });

  it('stores what a serial and a Bluetooth radio hear, with no editing', async () => {
    simulated.say('Over the cable');
    await Promise.all([stores('Over the cable'), stores('Waiting since yesterday')]);
    assert.match(gateway.output(), /^ {2}Radio +meshcore:ble:\/\/MeshCore-Barn$/m);
  });

  it('offers no way out with --receive-only', async () => {
    const links = (await gateway.api('commands/links')).items.filter(
      ({ kind, over }) => kind === 'radio' && !over,
    );
    assert.deepEqual(
      links.map(({ receiveOnly }) => receiveOnly),
      [true, true],
    );
  });

  it('misses nothing during a deploy', async () => {
    let said = 0;
    const talking = setInterval(() => said < 40 && simulated.say(`Deploy ${++said};`), 10);
    await gateway.deploy().finally(() => clearInterval(talking));
    for (let number = 1; number <= said; number++) await stores(`Deploy ${number};`);
    assert.ok(said > 0);
  });

  it('shows and logs a radio that is unplugged, and goes on when it is back', async () => {
    await usb.unplug();
    await areIn('connected', 'disconnected');
    assert.match(gateway.output(), /Radio meshtastic:.* was unplugged/);
    usb = await plugRadio(simulated, usb.path);
    await areIn('connected', 'connected');
    simulated.say('Back again');
    await stores('Back again');
  });

  it('lists ports only to those who may edit', async () => {
    assert.equal((await gateway.request('/editor/field-radio/ports', { token: null })).status, 401);
    assert.equal((await gateway.api('/editor/field-radio/ports')).given.length, 2);
  });

  it('lets a person pick a port in the editor', async () => {
    const page = await browser.newPage();
    await page.route(
      (url) => url.origin !== gateway.url,
      (route) => route.abort(),
    );
    const ports = [{ path: '/dev/ttyACM0', title: '<b>RAK</b> 4631', address: 'usb:239a:8029:F1' }];
    await page.route('**/field-radio/ports', (route) => route.fulfill({ json: { ports, given: [] } }));
    await page.goto(`${gateway.url}/editor/?access_token=${gateway.token}`);
    await page.waitForFunction(`window.RED?.nodes?.node('f5a1000000000003')`);
    await page.evaluate(`RED.editor.editConfig('', 'field-radio', 'f5a1000000000003')`);
    await page.locator('#node-config-input-mode').selectOption('own');
    const address = page.locator('#node-config-input-address');
    await address.fill('nowhere?baud=9600');
    await address.dispatchEvent('change');
    await page.locator('#node-config-input-address.input-error').waitFor();
    await page.getByRole('button', { name: '<b>RAK</b> 4631' }).click();
    await page.locator('#node-config-input-address:not(.input-error)').waitFor();
    assert.equal(await address.inputValue(), 'usb:239a:8029:F1?baud=9600');
  });

  it('stops in good order on Ctrl-C, with Bluetooth in use', async () => {
    process.kill(gateway.pid, 'SIGINT');
    await eventually(() => assert.throws(() => process.kill(gateway.pid, 0)));
    assert.equal(await gateway.stop(), 0);
  });
});
