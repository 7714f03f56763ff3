import assert from 'node:assert/strict';
import mqtt from 'mqtt';
import { StationDevice } from '../../runtime/simulator/station/station-device.js';
import { launchBrowser, openDashboard, openPage } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

const PHONE = { viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true, hash: '#/home' };
const HOUSE = {
  Dimmer: { type: 'light', state: { on: true, brightness: 20 } },
  Climate: { type: 'climate', state: { temperature: 21.5, humidity: 40, pressure: 990 } },
  Fan: { type: 'plug', state: { on: false } },
  Kettle: { type: 'plug', state: { on: false } },
  Lamp: { type: 'light', state: { on: false } },
};

describe('the Home page, on a phone', () => {
  needsPrograms('chromium');
  let gateway, browser, client, page, close, touch;
  /** A device that is in here ignores its commands. */
  const deaf = new Set();
  const devices: Record<string, StationDevice> = {};
  const saves = [];

  const button = (name, on = page) => on.getByRole('button', { name, exact: true });
  const tile = (name) => page.getByRole('group', { name, exact: true });
  const isOn = (name, pressed) => page.getByRole('button', { name, exact: true, pressed }).waitFor();
  /** As the eye reads them. */
  const order = (on = page) =>
    on.locator('fs-tile .tile').evaluateAll((tiles) =>
      tiles
        .map((one) => ({
          name: one.ariaLabel,
          cell: one.getRootNode().host.parentElement.getBoundingClientRect(),
        }))
        .sort((a, b) => a.cell.top - b.cell.top || a.cell.left - b.cell.left)
        .map(({ name }) => name)
        .join(' '),
    );
  const hasOrder = (expected, on = page) => eventually(async () => assert.equal(await order(on), expected));
  async function pointOn(locator, across = 0.5, down = 0.5) {
    await locator.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width * across, y: y + height * down };
  }
  const finger = (type, ...touchPoints) =>
    touch.send('Input.dispatchTouchEvent', { type: `touch${type}`, touchPoints });
  async function reload() {
    await page.reload();
    await tile('Lamp').waitFor();
  }

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    client = await mqtt.connectAsync(`mqtt://127.0.0.1:${gateway.mqttPort}`);
    const send = (frames) =>
      frames.forEach(({ topic, payload }) => client.publish(topic, payload, { qos: 1 }));
    client.on('message', (topic, payload) => {
      const name = topic.split('/')[3];
      if (!deaf.has(name)) send(devices[name].receive({ topic, payload }, Date.now()));
    });
    for (const [name, spec] of Object.entries(HOUSE)) {
      devices[name] = new StationDevice({ stationId: 'home', deviceId: name, ...spec });
      await gateway.api('station/devices', { body: { externalId: name, zone: 'Kitchen' } });
      await client.subscribeAsync(devices[name].topics, { qos: 1 });
      send(devices[name].report(Date.now()));
    }
    ({ page, close } = await openDashboard(browser, gateway, PHONE));
    touch = await page.context().newCDPSession(page);
    page.on('request', (request) => request.method() === 'PUT' && saves.push(request.url()));
    await hasOrder('Dimmer Climate Fan Kettle Lamp');
  });

  after(async () => {
    try {
      await close?.();
    } finally {
      await client?.endAsync(true);
      await Promise.all([browser?.close(), gateway?.stop()]);
    }
  });

  it('toggles at a tap, and dims by its slider without opening anything', async () => {
    await button('Lamp').tap();
    await eventually(() => assert.equal(devices.Lamp.state.on, true));
    await isOn('Lamp', true);

    const slider = page.getByRole('slider');
    await finger('Start', await pointOn(slider, 0.2));
    for (const across of [0.4, 0.6, 0.75]) await finger('Move', await pointOn(slider, across));
    await finger('End');
    await eventually(() => assert.deepEqual(devices.Dimmer.state, { on: true, brightness: 75 }));
    await tile('Dimmer').getByText('75%').waitFor();
    assert.equal(await page.getByRole('dialog').count(), 0);
  });

  it('rolls back with a toast and a mark when the device does not follow', async () => {
    deaf.add('Fan');
    const shownAtOnce = await button('Fan').evaluate(async (element) => {
      element.click();
      await element.getRootNode().host.updateComplete;
      return element.ariaPressed;
    });
    assert.equal(shownAtOnce, 'true');
    await page.getByText('Fan did not change.').waitFor();
    await isOn('Fan', false);
    await tile('Fan').getByRole('img', { name: 'The last command failed' }).waitFor();
    await gateway.publish(devices.Fan.lastWill.topic, devices.Fan.lastWill.payload);
    await tile('Fan').getByRole('img', { name: 'Offline' }).waitFor();
  });

  it('stays in edit mode over a reload, with what was dragged, and saves it with one request', async () => {
    await button('Edit').tap();
    await button('Add Lamp to favourites').tap();
    await finger('Start', await pointOn(button('Move Lamp')));
    await finger('Move', await pointOn(tile('Fan')));
    await hasOrder('Dimmer Climate Lamp Fan Kettle');
    await finger('End');
    await page.getByText('Lamp dropped at place 3 of 5').waitFor();
    await reload();
    await hasOrder('Dimmer Climate Lamp Fan Kettle');
    assert.equal(saves.length, 0);

    await button('Done').tap();
    await button('Edit').waitFor();
    await reload();
    await hasOrder('Dimmer Climate Lamp Fan Kettle');
    assert.equal(saves.length, 1);
  });

  it('moves a tile by keyboard, and says where it is', async () => {
    await button('Edit').tap();
    await button('Move Dimmer').press('Space');
    await page.keyboard.press('ArrowDown');
    await page.locator('[aria-live]', { hasText: 'Dimmer: place 2 of 5' }).waitFor();
    await page.keyboard.press('Space');
    await hasOrder('Climate Dimmer Lamp Fan Kettle');
    await button('Move Dimmer').and(page.locator(':focus')).waitFor();
    for (const key of ['Space', 'ArrowDown', 'Escape']) await page.keyboard.press(key);
    await page.getByText('Dimmer is back at place 2 of 5').waitFor();
    await hasOrder('Climate Dimmer Lamp Fan Kettle');
  });

  it('lifts a tile that a finger rests on, scrolls at the edge, and takes it back from outside', async () => {
    await button('Make Climate large').tap();
    const scrollTop = () => page.locator('fs-outlet').evaluate((outlet) => outlet.scrollTop);
    await page.locator('fs-outlet').evaluate((outlet) => outlet.scrollTo(0, 0));
    await finger('Start', await pointOn(tile('Climate'), 0.5, 0.1));
    await page.locator('li.lifted').waitFor();
    await finger('Move', { x: 100, y: 630 });
    await eventually(async () => assert.ok((await scrollTop()) > 50));
    await finger('Move', { x: 100, y: 10 });
    await finger('End');
    await page.getByText('Climate is back at place 1 of 5').waitFor();
  });

  it('drags by mouse too, and discards everything at Cancel', async () => {
    const [from, to] = [await pointOn(tile('Fan'), 0.3, 0.2), await pointOn(tile('Lamp'))];
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y);
    await page.mouse.up();
    await hasOrder('Climate Dimmer Fan Lamp Kettle');
    await button('Cancel').tap();
    await hasOrder('Dimmer Climate Lamp Fan Kettle');
    assert.equal(saves.length, 1);
  });

  it('opens the drawer at a long press, to pin a value and set the zone', async () => {
    await finger('Start', await pointOn(tile('Kettle')));
    await page.getByRole('tab', { name: 'Values' }).waitFor();
    assert.equal(await page.getByRole('tab', { name: 'Commands' }).count(), 1);
    await finger('End');
    await page.getByText('Pin values as extra tiles').tap();
    await page.getByRole('switch', { name: 'On', exact: true }).tap();
    await page.getByRole('tab', { name: 'Settings' }).tap();
    await page.getByRole('combobox', { name: 'Zone' }).fill('Pantry');
    await page.keyboard.press('Enter');
    await button('Save').tap();
    await button('Close').tap();
    await page.getByRole('region', { name: 'Pantry' }).getByRole('group', { name: 'Kettle · On' }).waitFor();
    assert.equal(devices.Kettle.state.on, false);
  });

  it('gives a viewer a layout of their own, and nothing to switch', async () => {
    await gateway.api('users', { body: { username: 'ann', password: 'her password', role: 'viewer' } });
    await gateway.api('observations', {
      body: [{ kind: 'reading', entity: 'test:Well', values: { level: 3 } }],
    });
    const ann = await openPage(browser, gateway, {
      ...PHONE,
      user: { username: 'ann', password: 'her password' },
    });
    await hasOrder('Dimmer Climate Fan Lamp Kettle', ann.page);
    assert.equal(await button('Lamp', ann.page).count(), 0);
    assert.equal(await ann.page.getByRole('slider').getAttribute('aria-disabled'), 'true');

    for (const name of ['Edit', 'Take Fan off the page', 'Add devices', 'Add Well', 'Close', 'Done'])
      await button(name, ann.page).tap();
    await ann.page.getByText('Layout saved').waitFor();
    await hasOrder('Dimmer Climate Lamp Kettle Well', ann.page);
    await ann.close();

    await reload();
    await hasOrder('Dimmer Climate Lamp Fan Kettle Kettle · On');
    await page.getByRole('tab', { name: 'Favourites' }).tap();
    await hasOrder('Lamp');
  });
});
