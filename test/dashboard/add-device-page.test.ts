import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { webAddressOf } from '../../editor-ui/dashboard/pages/add-device/web-address.js';
import { startDemo } from '../../runtime/simulator/demo.js';
import { StationDevice } from '../../runtime/simulator/station/station-device.js';
import { builtPath } from '../../runtime/support/paths.js';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { eventually, freePort } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { preloading } from '../support/preload.js';
import { needsPrograms } from '../support/programs.js';

const SAVED = { ssid: 'Farmhouse', password: 'hay-and-clover-42' };
const TYPED = 'oats & barley 7';
const LONG_MS = 60_000;
const LIGHT = { address: 'a4:cf:12:00:00:01', name: 'Light', rssi: -70, password: SAVED.password };
const PLUG = {
  address: 'a4:cf:12:00:00:02',
  name: '<b>Plug</b>',
  rssi: -80,
  password: TYPED,
  hasButton: true,
};
const MONITOR = {
  ...{
    address: 'a4:cf:12:00:00:03',
    name: 'Monitor',
    rssi: -50,
    password: TYPED,
    url: 'http://monitor.local/',
  },
  capabilities: ['identify', 'info', 'networks'],
  networks: [{ ssid: 'Barn', rssi: -60, secured: true }],
};

/** Stands where Redux's developer tools would, and keeps every action that reaches the store. */
const RECORD_ACTIONS = `
  window.actions = [];
  window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__ = () => (...enhancers) => (create) => (reducer, state) =>
    enhancers.reduceRight((next, enhance) => enhance(next), create)(
      (current, action) => (actions.push(action), reducer(current, action)), state);`;

describe("a device's own address", () => {
  it('is a link only if it is http or https, without a login', () => {
    assert.equal(webAddressOf('HTTPS://Plug.local'), 'https://plug.local/');
    for (const text of ['javascript:alert(1)', 'data:text/html,x', '//plug', 'http://a:b@plug/', undefined])
      assert.equal(webAddressOf(text), undefined);
  });
});

describe('the "Add device" wizard', () => {
  needsPrograms('chromium');
  let gateway, browser, page, close, airPort, light, socket;
  let isCutOff = false;

  const air = async (...call) =>
    (await fetch(`http://127.0.0.1:${airPort}`, { method: 'POST', body: JSON.stringify(call) })).json();
  const until = (check) => eventually(check, 15_000);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const link = (name) => page.getByRole('link', { name, exact: true });
  const sees = (text) => page.getByText(text).waitFor();
  const row = (name) => page.locator('fs-nearby-step li button', { hasText: name });
  const password = () => page.getByLabel('Wi-Fi password');
  const lists = (...names) =>
    until(async () =>
      assert.deepEqual(await page.locator('fs-nearby-step li strong').allInnerTexts(), names),
    );

  before(async () => {
    airPort = await freePort();
    const env = { ...preloading(new URL('add-device-air.ts', import.meta.url)), AIR_PORT: String(airPort) };
    [gateway, browser] = await Promise.all([startGateway({ env }), launchBrowser()]);
    await air('takeTimings', pathToFileURL(builtPath('runtime/features/provisioning/provisioning.js')));
    // The broker's address is only told to the device: nothing connects to it.
    const settings = {
      ssid: SAVED.ssid,
      credentials: { password: SAVED.password },
      mqttHost: 'gateway.test',
      mqttPort: 1,
    };
    await gateway.deploy(
      (flows) => flows.map((node) => (node.type === 'field-ble-provision' ? { ...node, ...settings } : node)),
      'nodes',
    );
    ({ page, close } = await openDashboard(browser, gateway, { hash: '#/devices' }));
    await page.routeWebSocket(/provisioning\/live/, (route) => {
      if (isCutOff) return route.close();
      (socket = route).connectToServer();
    });
    await page.addInitScript(RECORD_ACTIONS);
    await page.reload();
  });
  after(async () => {
    await light?.stop();
    try {
      await close?.();
    } finally {
      await Promise.all([browser?.close(), gateway?.stop()]);
    }
  });

  it('scans once it is opened, and lists by signal', async () => {
    await air('place', 'station', LIGHT);
    await air('place', 'improv', PLUG);
    await air('place', 'improv', MONITOR);
    await sees('No devices yet');
    assert.equal(await air('isScanning'), false);
    await link('Add device').click();
    await row(PLUG.name).waitFor();
    await lists('Monitor', 'Light', PLUG.name);
  });

  it('moves no row until asked to', async () => {
    await air('move', PLUG.name, -40);
    await air('place', 'improv', { address: 'a4:cf:12:00:00:04', name: 'Latecomer', rssi: -30 });
    await row(PLUG.name).getByLabel('Signal -40 dBm').waitFor();
    await lists('Monitor', 'Light', PLUG.name, 'Latecomer');
    await air('leave', 'Latecomer');
    await air('time', { silenceMs: 0 });
    await row('Latecomer').getByText('No longer heard').waitFor();
    await air('time', { silenceMs: LONG_MS });
    await lists('Monitor', 'Light', PLUG.name, 'Latecomer');
    await until(async () => {
      await button('Sort by signal').click();
      assert.deepEqual(await page.locator('fs-nearby-step li strong').allInnerTexts(), [
        PLUG.name,
        'Monitor',
        'Light',
      ]);
    });
  });

  it('identifies an Improv device, and offers the networks that it hears', async () => {
    await row('Monitor').click();
    await sees('ESP32-C3');
    await button('Identify').click();
    await until(async () => assert.equal(await air('read', 'Monitor', 'timesIdentified'), 1));
    await button('Next').click();
    assert.equal(await page.getByLabel('Network name').inputValue(), SAVED.ssid);
    await page.getByRole('button', { name: 'Barn' }).click();
    await sees('This network needs one');
  });

  it('says that a password is wrong, and keeps it to be put right', async () => {
    await password().fill('oats');
    await button('Connect').click();
    await sees('could not join the network');
    await button('Change Wi-Fi details').click();
    assert.equal(await password().getAttribute('type'), 'password');
    await button('Show password').click();
    assert.deepEqual(
      [await password().getAttribute('type'), await password().inputValue()],
      ['text', 'oats'],
    );
    await password().fill(TYPED);
    await password().press('Enter');
    await sees('confirmed that it joined “Barn”');
    assert.equal(await link(MONITOR.url).getAttribute('href'), MONITOR.url);
  });

  it("keeps the password out of the store, the address and the browser's storage", async () => {
    const kept = await page.evaluate(
      'JSON.stringify([actions, location.href, history.state, localStorage, sessionStorage])',
    );
    assert.match(kept, /provisioning\/followed/);
    assert.doesNotMatch(kept + gateway.output(), /oats/);
  });

  it('asks for the button, can be cancelled, and retries a device that walked away', async () => {
    await button('Add another').click();
    await row(PLUG.name).click();
    await button('Next').click();
    await button('Connect').click();
    await sees('Press the button on the device');
    await button('Cancel').click();
    await sees('Cancelled.');
    await button('Try again').click();
    await sees('Press the button on the device');
    await air('leave', PLUG.name);
    await sees('went out of reach');
    await air('place', 'improv', PLUG);
    await button('Try again').click();
    await sees('Press the button on the device');
  });

  it('catches up with what happened while its socket was down', async () => {
    isCutOff = true;
    await socket.close();
    await sees('This page will catch up');
    await air('press', PLUG.name);
    await until(async () => assert.equal(await air('read', PLUG.name, 'advertising'), false));
    isCutOff = false;
    await sees(`${PLUG.name} is ready`);
  });

  it('times out on a silent station device, and succeeds only on its handshake', async () => {
    await button('Add another').click();
    await row('Light').click();
    await page.getByLabel('Name', { exact: true }).fill('Hall light');
    await page.getByLabel('Zone').fill('Hall');
    await button('Next').click();
    await page.getByLabel('Network name').fill(SAVED.ssid);
    await password().fill('');
    await air('time', { confirmMs: 300, silenceMs: 0 });
    await button('Connect').click();
    await sees('did not confirm in time');

    await air('time', { confirmMs: LONG_MS, silenceMs: LONG_MS });
    await air('place', 'station', LIGHT);
    await button('Try again').click();
    await button('Cancel').waitFor();
    await page.locator('fs-progress-step [aria-current]', { hasText: 'Joining “Farmhouse”' }).waitFor();
    const saved = await air('read', 'Light', 'saved');
    assert.equal(saved.password, SAVED.password);
    assert.equal(await page.getByText('is ready').count(), 0);

    const spec = { deviceId: saved.device_id, stationId: saved.station_id, state: { on: true } };
    light = await startDemo({ url: `mqtt://127.0.0.1:${gateway.mqttPort}` }, [
      new StationDevice({ ...spec, type: 'light' }),
    ]);
    await link('Open device').click();
    await page.getByRole('dialog', { name: 'Hall light' }).waitFor();
    assert.equal((await gateway.api(`entities/station:${saved.device_id}`)).zone, 'Hall');
  });

  it('stops the scan when it is left', async () => {
    await until(async () => assert.equal(await air('isScanning'), false));
  });

  it('names the cause and the fix when Bluetooth or the node is missing', async () => {
    await page.keyboard.press('Escape');
    await link('Add device').click();
    await air('adapter', 'unauthorized');
    await sees('no permission to use Bluetooth');
    await sees('sudo setcap');
    await air('adapter', 'unsupported');
    await sees('Plug in a Bluetooth LE adapter');
    await gateway.deploy((flows) => flows.filter(({ type }) => type !== 'field-ble-provision'), 'nodes');
    await air('adapter', 'poweredOn');
    await sees('Import → Examples → provisioning');
    await sees('Looking for devices');
  });
});
